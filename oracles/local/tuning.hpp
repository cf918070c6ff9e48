#pragma once

namespace treeroute {

/// What steers the making of single trees.
struct LocalTuning {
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

  // ---- Swapping nodes.
  /// A terminal's penalty is at least the heaviest edge. It rises by this share of that in a step that leaves it cut
  /// off, and loses this share of its excess in one that connects all. A faster rise drowns the weights of the edges.
  double penalty_rise = 0.02;
  double penalty_decay = 0.1;
  /// A node that has been swapped stays so for up to so many steps.
  int steps_kept_out = 10;
  int steps_kept_in = 3;
  /// In a dense graph, only a sample of the nodes that could be added is rated, for this many arcs.
  int most_addition_work = 20'000;
};
inline constexpr LocalTuning kLocalTuning{};

}  // namespace treeroute
