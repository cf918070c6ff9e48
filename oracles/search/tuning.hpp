#pragma once

#include <cstddef>
#include <cstdint>

namespace treeroute {

/// How long the flow relaxation is advanced.
struct RelaxationPatience {
  /// The least steps of a run.
  int steps;
  /// It has stalled once so many runs have hardly narrowed the gap.
  std::size_t window;
  /// It has done enough once it leaves less than this share of the forks, as a smaller kernel is then quicker.
  double forks;
};

/// What steers the oracles 'local' and 'exact'. Shares are of the time that is left, and work is in about nanoseconds.
struct SearchTuning {
  // ---- The order of work.
  /// With time for fewer sweeps of the network than this, reductions cannot pay, and one descent takes it all.
  double sweeps_for_reductions = 40;
  /// Reductions come first, as all else is quicker on a small kernel. They end after so many idle ascents in a row.
  double reduction_share = 0.3;
  int reduction_patience = 2;
  /// An ascent that keeps this share of the edges or more is idle.
  double idle_ascent = 0.95;
  /// It leaves the rest of the time to the tree and the tests that use it.
  double ascent_share = 0.5;
  /// A tangled kernel first gets a brief turn of the other method: narrowing in 'local', node swaps in 'exact'.
  int first_patience = 20;
  double first_search_share = 0.1;
  /// The relaxation's trees are better than bred ones, so it gets most of the time, and more where a proof is wanted.
  double narrowing_share = 0.8;
  double proof_share = 0.95;
  /// With no proof, the time left goes to the tree, with the patience of 'local'.
  int last_patience = 1000;

  // ---- Tangled kernels.
  /// Their ascent is this far below the tree, which has at most so many edges a terminal. As multiples of the mean
  /// weight in the tree, no edge is above the one limit, and at most a tenth are below the other.
  double least_tangled_gap = 0.02;
  double most_tangled_edges = 3;
  double most_tangled_weight = 5;
  double least_tangled_weight = 0.4;
  /// They have more edges a node than grids and streets, on which the relaxation is tight. A swap takes time in
  /// proportion to the tree, so with more terminals than this too few are made.
  double least_tangled_density = 2.5;
  double most_tangled_terminals = 2500;
  /// A round of node swaps, in arcs scanned.
  std::int64_t swap_work_an_edge = 1000;
  std::int64_t most_swap_work = 5'000'000;

  // ---- The flow relaxation.
  /// Its first pace. In a tangled kernel the potentials have much further to go.
  double pace = 0.1;
  double tangled_pace = 0.02;
  /// In a tangled kernel it will not close the gap, and in a branch another branching gains more than patience does.
  RelaxationPatience patience{300, 4, 0.4};
  RelaxationPatience tangled_patience{100, 2, 0.4};
  RelaxationPatience branch_patience{100, 1, 0.3};
  /// A small kernel needs fewer steps: so many, and so many for each unit of the root of its edges.
  double spare_steps = 10;
  double steps_a_root_edge = 3;
  /// A run takes at least this share of the steps before it, since anchors pay less as the error falls.
  double run_growth = 0.2;
  /// Runs that gain less than this share of the gap that is left have hardly narrowed it.
  double least_gain = 0.3;
  /// The work of a flow in a step. The relaxation is not started without time for so many runs.
  double work_a_flow = 2;
  double least_runs = 3;
  /// A stalled relaxation that leaves this share of the forks would fare no better in the smaller kernel.
  double idle_forks = 0.5;
  /// For memory: the most flows in all open branches.
  std::size_t most_open_flows = 30'000'000;

  // ---- Dynamic programming.
  /// It is tried after each ascent with this work, and as the relaxation's work grows by this factor with as much.
  std::int64_t subset_work_an_edge = 3000;
  double subset_interval = 2.5;
  /// It takes the place of branching if, with no pruning, so many pairs of sets or fewer would meet at nodes.
  double most_unpruned_meetings = 2e9;

  // ---- Breeding trees.
  /// Threads meet after so many trees each.
  int trees_a_generation = 8;
  /// A few distinct local optima are enough to recombine.
  std::size_t pool_size = 6;
  /// A walk ends after a failure for every two terminals, as it has more places to try with more, but within these.
  int least_walk_patience = 3;
  int most_walk_patience = 200;
  /// The chance that the next walk starts from a new tree, for variety, and not from the pool.
  double fresh_chance = 0.7;
  /// A worse tree is merged with this chance plus a multiple of the recent rate of gain, in which the last merge has
  /// this weight.
  double least_merge_chance = 0.03;
  double merge_chance_a_gain = 3;
  double last_merge_weight = 0.2;
};
inline constexpr SearchTuning kSearchTuning{};

}  // namespace treeroute
