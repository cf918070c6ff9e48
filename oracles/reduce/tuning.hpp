#pragma once

namespace treeroute {

/// How hard the reductions try.
struct ReductionTuning {
  /// A detour is sought among this many arcs from each node, which keeps the test linear.
  int detour_arcs = 48;
  /// A round of tests that keeps this share of the nodes and edges or more is idle: the next would gain as little.
  double idle_round = 0.97;
};
inline constexpr ReductionTuning kReductionTuning{};

}  // namespace treeroute
