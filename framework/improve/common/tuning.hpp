#pragma once

#include <cstddef>

namespace treeroute {

/// Every number that was chosen by measuring the search; docs/results.md names the instances. Work is in the steps that
/// Effort counts.
struct Tuning {
  // ---- Cycles.
  /// The quick cycle's work: a base, or so much a terminal if that is more, but on small instances less.
  double quick_base_work = 1.15e8;
  double quick_work_per_terminal = 1000;
  double quick_most_work_per_terminal = 2.5e5;
  double quick_most_work_per_edge = 2000;
  /// Each cycle is this many times longer than the last, so that an interrupted search has a recent result and the
  /// short cycles waste little. It takes all the rest if that is less than the second times its own length, and
  /// the third times the longest.
  double cycle_growth = 8;
  double last_cycle = 10;
  double last_full_cycle = 3;
  /// Beyond this work times the terminals times the nodes, more cycles gain more than longer ones.
  double longest_cycle = 5000;
  /// Where only polish is left to do, a fresh design gets it if it costs at most this multiple of the best. So too in
  /// the quick cycle, which is too short to catch up with a good start.
  double near_best = 1.005;
  /// A cycle that goes on from the best design is up to this many times hotter, as small instances need to leave it.
  double most_reheat = 5;
  /// The moves a terminal that find the exact algorithm its start.
  double moves_before_exact = 2000;

  // ---- Shares of what a cycle has left.
  /// Grouping gains more than rerouting until it has had this much work for each terminal. Its share has these limits.
  double grouping_work_wanted = 4.5e4;
  double least_grouping_share = 0.15;
  double most_grouping_share = 0.6;
  /// Where this share of the nodes are terminals and a group is a route, it sees nearly all, and only polish is left to
  /// do.
  double terminals_for_exact = 0.9;
  double exact_grouping_share = 0.95;
  double polishing_heat = 0.2;
  /// With less work than this for each edge, building the regions would take it all, so the quick cycle only groups.
  double least_work_to_reroute = 400;
  /// Where a copy holds at least this load, whole groups are rerouted first, with this share.
  int least_bundle = 16;
  double bundle_share = 0.35;
  /// Finding a Steiner tree for the trenches.
  double trench_share = 0.3;
  /// The share of a new trench's price that a group reckons with, as others will lie in it too.
  double trench_felt = 0.35;

  // ---- Following the relaxation.
  /// It is solved for copies that hold this share of their capacity, as real ones are seldom full.
  double relaxed_fill = 0.86;
  /// It may take this share of a search, on one thread, at this work for each edge and round. With time for fewer
  /// rounds, the rest could not make up for the dearer start. If they prove slow, half as many will do.
  double relaxation_share = 0.45;
  double round_work_per_edge = 80;
  int fewest_rounds = 9;
  int most_rounds = 18;
  /// Groups are formed on the edges with the first number of copies. Rerouting sees those with ever fewer, down to the
  /// second, and after this share of its work all edges.
  double first_copies = 0.33;
  double last_copies = 0.015;
  double guided_share = 0.83;
  /// Such a start needs only this part of the usual grouping, and of the heat.
  double guided_grouping = 0.2;
  double guided_heat = 0.5;

  // ---- What is near.
  /// The arcs that are tried out of a node, and the neighbours of a terminal.
  int arcs = 20;
  int neighbours = 16;
  /// An edge into a terminal is a drop if it is its lightest, and two edges beyond it are this many times lighter.
  double drop_ratio = 10;
  /// More distances are known toward the sink, in an ellipse of this eccentricity, where a route picks up terminals on
  /// its way. Each must be repaid by this much work of grouping, and all of them fit 64 MiB.
  double far_pull = 0.8;
  double work_per_far_distance = 300;
  double most_far_distances = 150;
  double most_far_distances_in_all = 8e6;
  /// Laying a group out may search this many terminals' shares of the nodes for each member; or this part of that once
  /// time is up, since all of the grouping would be lost without it.
  double layout_reach = 100;
  double hurried_layout = 0.1;

  // ---- Grouping.
  /// See savings(). A group that reaches far toward the sink has a short trunk, and annealing is slow to stretch one.
  double savings_bias = 0.8;
  /// A region has at least this many terminals and groups, so that few moves are lost at its border, and its table of
  /// distances stays in the cache. One with more than the most is left alone, as its groups take too long to span.
  int group_region_terminals = 400;
  int group_region_groups = 10;
  std::size_t group_region_most_terminals = 4000;
  /// Long groups lie side by side and overlap, so a region takes up to this many, if it stays within so many terminals,
  /// so many for each unit of a terminal's work in the pass, and leaves so many regions for the threads.
  double roomy_region_groups = 32;
  double roomy_region_terminals = 2000;
  double region_terminals_per_work = 3;
  double fewest_roomy_regions = 4;
  /// The work for each terminal in a pass, of which the region's set-up is then a small part.
  double group_pass_work = 1000;
  int fewest_group_passes = 6;
  int most_group_passes = 200;
  double work_per_group_move = 15;
  /// The scale of costs is how much farther the neighbour of this rank is than the nearest. That is small on a lattice,
  /// and large in a random matrix. The temperature falls from this share of it, by this factor. With less work a
  /// terminal than the last, it could not mend what heat breaks, so it is cooler.
  int typical_rank = 8;
  double group_hot = 0.22;
  double group_cooling = 0.27;
  double work_for_group_heat = 8000;
  /// Overload is counted in grains: the sizes' common divisor, or this part of their mean if that is more. The
  /// stiffness starts at so many scales for a grain times a mean size, and rises by the factor. If it were softer, too
  /// few groups would seem best. From the given point on it rises by the further factor, which ends nearly all
  /// overload.
  double most_grains = 50;
  double soft = 3.5;
  double stiffening = 2.5;
  double harden_from = 0.7;
  double hardening = 15;
  /// How many full steps the worths take in a run, for each grain of a mean size.
  double worth_steps = 150;
  /// With less work a terminal than this, there are too few moves for exact swaps, and the worths would outrun the
  /// groups. The stiffness and the steps then fall by these powers of the shortfall.
  double ample_work = 1e5;
  double stiffness_power = 0.45;
  double steps_power = 0.8;
  /// Small groups with long trunks would then be dissolved faster than the worths can answer. So the stiffness is at
  /// least this many exits for a squared capacity, over the members of a group.
  double soft_for_trunks = 80;
  /// From this point on, a group that does not fit the bins counts as overloaded.
  double inflate_from = 0.5;
  /// From this point on, the overload ends after each pass, with at most this work a terminal; see relieve().
  double relieve_from = 0.8;
  double chain_work = 1000;
  /// An estimate may be too high by this many scales over the members of a group: small groups are soon costed.
  double margin = 5;
  /// A chain's first piece: to a new group, a lone terminal, and all but a subtree. A subtree's top climbs by chance.
  double new_group = 0.004;
  double alone = 0.55;
  double all_but_subtree = 0.15;
  double climb = 0.25;
  /// How far the choice of a neighbour leans to the nearest.
  double neighbour_skew = 0.8;
  /// The members that a chain tries to hand on, the draws for a group to take one, and the most that an estimate scans.
  int members_tried = 10;
  int neighbours_drawn = 3;
  int members_scanned = 32;

  // ---- Rerouting.
  /// A region has at least so many terminals and routes. A larger one loses fewer moves at its border, so it takes
  /// the terminals of so many edges, which stay in the cache, up to the most, if that leaves enough regions.
  double route_region_terminals = 250;
  int route_region_routes = 8;
  double route_region_edges = 6000;
  double most_route_region_terminals = 800;
  /// A region's graph has this multiple of its terminals' share of the nodes, and paths to the sink of this multiple of
  /// its routes' nodes.
  double surroundings = 1.7;
  double ways_to_sink = 0.25;
  /// With this many nodes a terminal, as on street maps, a region keeps only corridors of shortest paths.
  int nodes_for_corridors = 12;
  int corridor_rounds = 3;
  /// The work of a pass, for each terminal and each edge.
  double route_pass_work = 7000;
  double route_pass_work_per_edge = 260;
  int most_route_passes = 60;
  /// Until a pass has measured it, a move is taken to be this much work, or so much for each edge a terminal.
  double work_per_route_move = 2000;
  double move_work_per_edge = 130;
  /// The last pass sees every edge if it has this many moves a terminal.
  double moves_for_all_edges = 5;
  /// The temperature falls from this share of Terrain::cost_scale, by this factor. With fewer moves a terminal than
  /// ample, the search could not mend what heat and large ruins break. Both then fall by these powers of the shortfall.
  /// A small instance needs fewer: so many for each of its terminals.
  double route_hot = 0.4;
  double route_cooling = 0.11;
  double ample_moves = 2000;
  double ample_moves_per_terminal = 2;
  double heat_power = 0.36;
  double ruin_power = 0.52;
  /// The cost is flat wherever copies have room to spare. This share of the linear cost gives those plateaus a slope.
  double plateau_slope = 0.065;
  /// The share of the moves that hand a piece on, and of those that let a trunk pick it up, past at most so many
  /// others.
  double hand_on = 0.54;
  double pick_up = 0.14;
  int most_passed = 7;
  /// The mix of the other moves, with ruin and recreate as the rest.
  double drop_copy = 0.4;
  double remove_junction = 0.3;
  /// How often a dropped copy loses pooled trunks before routes.
  double from_pool = 0.75;
  /// The first piece is a terminal alone, or a subtree whose top climbs by chance. By chance it must change its route.
  double handed_alone = 0.36;
  double handed_climb = 0.33;
  double shuns_origin = 0.75;
  /// How many full routes a move may push pieces into, and how often it goes on to one more.
  std::size_t most_pushes = 3;
  double pushes_on = 0.33;
  /// The most pieces that such a route ejects. They rank by their distance from room, which counts up to so many
  /// scales, plus noise, and more if they leave it overloaded.
  int most_ejected = 5;
  double far_from_room = 10;
  double ejection_noise = 0.62;
  double too_small = 0.9;
  /// The walk to the edge of a move takes about this many steps, or up to that over the spread.
  double walk = 8;
  double walk_spread = 0.05;
  /// How often a move empties an edge, where that saves a trench.
  double emptied_trench = 0.8;
  /// The most terminals that a ruin takes. Where moves average no more work than the second, it may always take so
  /// many, and where they are longer, that share. Then the share that it skips, and the most that it cuts with
  /// subtrees.
  double largest_ruin = 13;
  double short_move = 450;
  double skipped = 0.1;
  double most_cut_whole = 0.5;
  /// How often it also cuts routes from the sink, leaves the paths through a terminal whole, and makes a piece reach
  /// the sink by itself.
  double trunk_cuts = 0.25;
  double kept_paths = 0.2;
  double own_route = 0.005;
  /// The first edges of a trunk stay out of the pool, so that its route can pick up terminals there. While few edges
  /// are in sight, a whole pool gains more.
  int stem = 4;
  int guided_stem = 0;
  /// How often pooled trunks leave an edge with a route, are joined before the routes, and are joined one at a time.
  double trunks_follow = 0.75;
  double trunks_first = 0.28;
  double trunks_singly = 0.45;
  /// A gap in them widens by about this many edges, or up to that over the spread.
  double retraction = 22;
  double retraction_spread = 0.02;
  /// A path search settles about this many nodes, or up to that over the spread, before it heads for the sink with at
  /// least this pull. It gives up after twice as many, and so many more for each edit that the move has made.
  double patience = 30;
  double patience_spread = 0.03;
  double least_pull = 0.5;
  double effort_per_edit = 8;
  /// How often it blurs the prices and overlooks some routes, and its least price of spare capacity; see PathFinder.
  double noisy = 0.08;
  double blind = 0.17;
  double least_spare_price = 0.03;
};

inline constexpr Tuning kTuning{};

}  // namespace treeroute
