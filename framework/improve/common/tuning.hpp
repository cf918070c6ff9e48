#pragma once

#include <string>

namespace treeroute {

/// The parameters of the search. `--tune NAME=VALUE` sets them, and experiments/specs/kinds/ablation.spec measures what
/// they gain. Work is in the steps that Effort counts, and a temperature is a multiple of the typical cost of a choice.
struct Tuning {
  // ---- Cycles.
  /// The work of the default's cycle: this much, or the second number for each terminal if that is more.
  double quick_work = 1.15e8;
  double quick_work_per_terminal = 1000;
  /// The share of that work that each kind of start gets for its trial.
  double trial_share = 0.25;
  /// A start takes about this much of a cycle's work for each terminal, up to this share. Rerouting takes the rest.
  double start_work = 4.5e4;
  double most_start_share = 0.6;
  /// Cycles grow up to this work times the terminals times the nodes. Beyond that, restarts gain more.
  double longest_cycle = 5000;

  // ---- Following the relaxation.
  /// The share of a search that solving the relaxation may take.
  double relaxation_share = 0.45;
  /// The copies that it must buy of an edge for the edge to be a candidate, at first and at last.
  double first_copies = 0.33;
  double last_copies = 0.015;

  // ---- Annealing one tree.
  /// The first temperature, and the last as a share of it.
  double tree_heat = 0.7;
  double tree_cooling = 0.07;
  /// At first the price of a load is averaged over this many doublings of the load.
  double smoothing = 0.8;
  /// The share of a route's capacity that packing is expected to fill.
  double route_fill = 0.97;
  /// The nodes that a typical move settles, and the edges that it follows toward the sink. 0 makes no moves.
  double subtree_reach = 70;

  // ---- Choosing terminals and sinks.
  /// The default's work is this many times larger where there is such a choice.
  double choice_work = 2;
  /// The share of the work that adds and drops subtrees.
  double prize_share = 0.3;
  /// At first a prize counts this share more, as the tree is still dearer than it will be.
  double prize_bonus = 0.3;
  /// The share of a run over which the costs of opening rise from 0. Meanwhile about the second share of them is also
  /// charged by demand.
  double opening_phase = 0.4;
  double opening_rate = 0.5;
  /// The chance that a move at a sink reaches through all that hangs from it. 0 makes no such moves anywhere.
  double wide_moves = 0.3;

  // ---- Keeping limits.
  /// The least share by which the penalty of a broken limit rises at a review, and how fast that of a kept one falls
  /// beside that.
  double penalty_rise = 0.04;
  double penalty_fall = 0.3;

  // ---- Radial networks in which each terminal has an edge to a sink.
  /// In place of tree_heat and subtree_reach.
  double branch_heat = 0.4;
  double branch_reach = 16;
  /// The work of a search's cycle, for each terminal.
  double branch_cycle_work = 1.2e5;
  /// The share of a cycle that grouping gets, where that is its start.
  double grouping_share = 0.5;
  /// The work of recombining, as a share of that of annealing.
  double recombining_share = 0.6;

  // ---- Grouping.
  /// How many more distances each terminal knows, on its way to the sink.
  double far_distances = 150;
  /// How strongly the first groups are drawn out toward the sink; see savings().
  double savings_bias = 0.8;
  /// A region takes this many groups, if they are not too large.
  double region_groups = 32;
  /// The first temperature, and the last as a share of it.
  double group_heat = 0.22;
  double group_cooling = 0.27;
  /// The first weight of the quadratic penalty for overload.
  double penalty = 3.5;
  /// The length of all steps of the multipliers together.
  double multiplier_steps = 150;
  /// With less work than this for each terminal, the penalty and those steps are smaller.
  double ample_group_work = 1e5;
  /// The members of a group that an ejection chain tries to eject.
  double ejection_tries = 10;

  // ---- Rerouting.
  /// The terminals of a region.
  double region_terminals = 400;
  /// With this many nodes for each terminal, a region keeps only corridors of shortest paths.
  double nodes_for_corridors = 12;
  /// The first temperature, and the last as a share of it.
  double route_heat = 0.4;
  double route_cooling = 0.11;
  /// With fewer moves than this for each terminal, the temperature is lower.
  double ample_moves = 2000;
  /// The cost is flat where copies have spare capacity. This share of the cost of a full copy's load gives it a slope.
  double plateau_slope = 0.065;
  /// The share of the moves that hand a piece to another route, and of those, the share that start beside a trunk.
  double hand_on = 0.54;
  double pick_up = 0.14;
  /// The shares of the other moves. The rest ruin and recreate.
  double drop_copy = 0.4;
  double remove_junction = 0.3;
  /// The most terminals that a ruin takes.
  double largest_ruin = 10;
  /// The most full routes that one move passes pieces through.
  double most_ejections = 3;
  /// The first edges of a trunk that stay with its route, outside the pool.
  double stem = 4;
  /// The edges by which a gap in the pooled trunks typically widens.
  double retraction = 22;
  /// The nodes that a path search typically settles before it heads for the sink.
  double patience = 30;

  /// Throws InputError for a name that is none of these, or a value out of its range.
  void set(const std::string& name, double value);
};

}  // namespace treeroute
