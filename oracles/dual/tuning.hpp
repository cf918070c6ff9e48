#pragma once

#include <cstddef>
#include <cstdint>

namespace treeroute {

/// What steers the dual ascent and the flow relaxation.
struct DualTuning {
  /// An ascent may scan this many arcs for each of the kernel's edges, with some spare edges so that small ones finish.
  std::int64_t ascent_scans_an_edge = 400;
  int spare_edges = 10'000;
  /// For memory: the most arcs at nodes with a potential, summed over the terminals.
  std::size_t most_flows = 12'000'000;
  /// A thread needs this many flows to repay its waiting at each step.
  std::size_t flows_a_thread = 20'000;
  /// The step on an edge falls with its weight, up to this multiple of the median weight.
  double heavy_edge = 10;
  /// After each run the pace moves this far, on a logarithmic scale, toward the one that would have suited it.
  double pace_adaptation = 0.3;
  /// A region takes in the nodes with a potential above this share of the median weight. Smaller ones are noise.
  double least_potential = 0.01;
  /// It also takes a ring of so many nodes for each of those, and some more. Wider rings cost more than they gain.
  double ring_share = 0.2;
  std::size_t spare_ring = 10;
};
inline constexpr DualTuning kDualTuning{};

}  // namespace treeroute
