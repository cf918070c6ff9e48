#pragma once

#include <cstdint>

namespace treeroute {

/// How hard the reductions try.
struct ReductionTuning {
  /// A detour is sought among this many arcs from each node, which keeps the test linear.
  int detour_arcs = 48;
  /// A round of tests, or an ascent, that keeps this share of the edges or more is idle: the next would gain as little.
  double idle_round = 0.97;
  double idle_ascent = 0.95;
  /// An ascent may scan this many arcs for each of the kernel's edges, with some spare edges so that small ones finish.
  std::int64_t ascent_scans_an_edge = 400;
  int spare_edges = 10'000;
  /// It leaves the rest of the time to the tree and the tests that use it.
  double ascent_share = 0.5;
};
inline constexpr ReductionTuning kReductionTuning{};

}  // namespace treeroute
