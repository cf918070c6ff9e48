#pragma once

#include <cstddef>
#include <cstdint>

namespace treeroute {

/// What steers the search for Steiner trees. Shares are of the time that is left.
struct LocalTuning {
  // ---- The order of work, in the exact oracle too.
  /// With time for fewer sweeps of the network than this, reductions cannot pay, and one descent takes it all.
  double sweeps_for_reductions = 40;
  /// Reductions come first, as all else is quicker on a small kernel. They end after so many idle ascents in a row.
  double reduction_share = 0.3;
  int reduction_patience = 2;
  /// A brief dynamic program settles most problems with few terminals.
  std::int64_t brief_subset_work = 20'000'000;
  double brief_subset_share = 0.2;
  /// A short first search, since a better tree lets a second round of reductions drop more.
  int first_patience = 20;
  double first_search_share = 0.3;
  double second_reduction_share = 0.2;

  // ---- Breeding trees.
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
  /// The rounds of a descent. One under random weights has only to leave the old optimum.
  int most_rounds = 100;
  int noisy_rounds = 2;
  /// Random weights are raised by up to an amplitude that is drawn between these on a logarithmic scale, since no one
  /// amplitude suits all graphs.
  double least_fresh_noise = 0.025;
  double most_fresh_noise = 0.5;
  double least_shaking_noise = 0.1;
  double most_shaking_noise = 1;
  /// A favoured edge keeps this share of its weight, which is enough to choose among those.
  double favoured_share = 1e-3;
};
inline constexpr LocalTuning kLocalTuning{};

}  // namespace treeroute
