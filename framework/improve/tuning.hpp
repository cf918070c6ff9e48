#pragma once

namespace treeroute {

/// Every number that was chosen by measuring the search; docs/results.md names the instances. Work is in the steps that
/// Effort counts, and temperatures are shares of a typical edge between two terminals.
struct Tuning {
  // ---- Cycles.
  /// The quick cycle's work: a base plus so much a terminal, which keeps it linear, but on small instances less.
  double quick_base_work = 1e8;
  double quick_work_per_terminal = 1300;
  double quick_most_work_per_terminal = 2.5e5;
  double quick_most_work_per_edge = 2000;
  /// Each cycle is this many times longer than the last, so that an interrupted search has a recent result and the
  /// short cycles waste little.
  double cycle_growth = 8;
  /// A cycle takes all the rest if that is less than this many times its own length.
  double last_cycle = 3;
  /// Beyond this work times the square of the terminals, more cycles gain more than longer ones.
  double longest_cycle = 5000;
  /// A fresh design is polished if it costs at most this multiple of the best.
  double near_best = 1.005;
  /// The moves a terminal that find the exact algorithm its start.
  double moves_before_exact = 2000;

  // ---- Shares of what a cycle has left.
  /// Grouping, where its distances are the network's own edges and a group is a route; where only the first holds; and
  /// where neither does.
  double grouping_share_exact = 0.95;
  double grouping_share_dense = 0.5;
  double grouping_share = 0.3;
  /// Groups are blind to Steiner nodes, so they count as exact only where this share of the nodes are terminals.
  double terminals_for_exact = 0.9;
  /// With less work than this for each edge, building the regions would take it all, so the quick cycle only groups.
  double least_work_to_reroute = 400;
  /// Rerouting whole groups, before they are split into routes.
  double bundle_share = 0.5;
  /// Finding a Steiner tree for the trenches.
  double trench_share = 0.3;

  // ---- What is near.
  /// The arcs that are tried out of a node, and the neighbours of a terminal.
  int arcs = 20;
  int neighbours = 16;
  /// An edge into a terminal is a drop if it is its lightest, and two edges beyond it are this many times lighter.
  double drop_ratio = 10;
  /// More distances are known toward the sink, where a route picks up terminals on its way. Each must be repaid by this
  /// much work of grouping, and all of them fit 64 MiB.
  double work_per_far_distance = 300;
  double most_far_distances = 150;
  double most_far_distances_in_all = 8e6;
  /// They lie in an ellipse of this eccentricity.
  double far_pull = 0.8;

  // ---- The savings that start the grouping; see savings().
  double savings_bias = 0.3;
  int savings_reach = 100;
  int savings_reach_per_member = 4;
  double savings_pull = 0.9;
  /// Laying a group out may search this many terminals' shares of the nodes for each member; or this part of
  /// that once time is up, since all of the grouping would be lost without it.
  double layout_reach = 100;
  double hurried_layout = 0.1;

  // ---- Grouping.
  /// A region has at least this many terminals and groups, so that few moves are lost at its border. Its table of
  /// distances stays in the cache. One with more than the most is left alone, as its groups are too large to span
  /// often.
  int group_region_terminals = 400;
  int group_region_groups = 10;
  int group_region_most_terminals = 4000;
  /// The work for each terminal in a pass, of which the region's set-up is then a small part.
  double group_pass_work = 2000;
  int fewest_group_passes = 6;
  int most_group_passes = 200;
  double work_per_group_move = 15;
  /// The temperature falls from the first by the second factor, and for the last part of the run by a further factor.
  double group_hot = 0.55;
  double group_cooling = 0.35;
  double quench_from = 0.95;
  double quench = 0.3;
  /// With less work for each terminal than this, the start is cooler by this power of the shortfall.
  double work_for_group_heat = 1e5;
  double group_heat_power = 0.2;
  /// The share of a point's temperature that follows its own neighbours' distance: town and country then cool together.
  double local_heat = 0.8;
  /// The stiffness rises between these, in typical edges for a squared mean size.
  double soft = 6;
  double stiff = 30;
  /// With less work a terminal than this, there are too few moves for exact swaps, so it is softer, down to this share.
  double work_for_stiffness = 5e4;
  double least_stiffness = 0.05;
  /// How many full steps the worths take in a run. In a short one they would outrun the groups, so there it is the
  /// square of its work a terminal over the second.
  double worth_steps = 8000;
  double work_for_worth_step = 1200;
  /// The stiffness rises further, at this rate, while more groups are overloaded than a share that falls from all at
  /// the start to none at this point of the run; and after it at the second rate.
  double feasible_by = 0.75;
  double pressure_rate = 8;
  double last_pressure_rate = 30;
  /// From this point on, an overloaded group gets this many times its share of the moves, and groups must fit the bins.
  double focus_from = 0.5;
  double focus = 10;
  /// From this point on, chains end the overload after each pass, with at most this work a terminal.
  double relieve_from = 0.8;
  double chain_work = 1000;
  /// An estimate may be too high by this many typical edges over the members of a group: small groups are soon costed.
  double margin = 12;
  /// The mix of moves: to a new group, of a lone terminal, and of all but a subtree. A subtree's top climbs by chance.
  double new_group = 0.005;
  double alone = 0.5;
  double all_but_subtree = 0.1;
  double climb = 0.4;
  /// How far the choice of a neighbour leans to the nearest.
  double neighbour_skew = 0.7;
  /// The pieces that are tried in return for one, and how often they go straight back.
  int return_trials = 4;
  double straight_back = 0.5;

  // ---- Rerouting.
  int route_region_terminals = 300;
  int route_region_routes = 8;
  /// A region's graph has this multiple of its terminals' share of the nodes, and paths to the sink of this multiple of
  /// its routes' nodes.
  double surroundings = 1.5;
  double ways_to_sink = 0.3;
  /// With this many nodes a terminal, as on street maps, a region keeps only corridors of shortest paths.
  int nodes_for_corridors = 12;
  int corridor_rounds = 3;
  /// The work of a pass, for each terminal and each edge.
  double route_pass_work = 60000;
  double route_pass_work_per_edge = 500;
  int most_route_passes = 40;
  double work_per_route_move = 3000;
  double route_hot = 0.25;
  double route_cool = 0.03;
  /// With fewer moves for each terminal than this, the search could not mend what heat breaks, so it is cooler.
  double moves_for_route_heat = 100;
  /// After a grouping that was exact, only polish is left to do.
  double polishing_heat = 0.2;
  /// The cost is flat wherever copies have room to spare. This share of the linear cost gives those plateaus a slope.
  double plateau_slope = 0.03;
  /// The mix of moves, with ruin and recreate as the rest.
  double dissolve_route = 0.03;
  double drop_copy = 0.2;
  double remove_junction = 0.05;
  /// How often drop_copy goes for a second copy, keeps its routes together, and loosens terminals too.
  double two_copies = 0.2;
  double together = 0.5;
  double loosen_too = 0.3;
  /// The most that a ruin takes of terminals, skips of them, and cuts with their subtrees.
  double most_loosened = 10;
  double most_skipped = 0.3;
  double most_cut_whole = 0.5;
  /// How often it also cuts routes from the sink, and leaves the paths through a terminal whole.
  double trunk_cuts = 0.35;
  double kept_paths = 0.2;
  /// How often a piece is made to reach the sink by itself.
  double own_route = 0.02;
  /// A path search settles about this many nodes, or up to that over the spread, before it heads for the sink with at
  /// least this pull. It gives up after twice as many, and so many more for each edit that the move has made.
  double patience = 25;
  double patience_spread = 0.03;
  double least_pull = 0.4;
  double effort_per_edit = 8;
  /// How often it blurs the prices, overlooks some routes, and may join a loose one; see PathStyle.
  double noisy = 0.2;
  double blind = 0.3;
  double joins_loose = 0.8;
  double least_spare_price = 0.02;
};

inline constexpr Tuning kTuning{};

}  // namespace treeroute
