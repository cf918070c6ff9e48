#pragma once

#include "cover/tree_cover.hpp"
#include "graph/shortest_paths.hpp"
#include "model/design.hpp"

namespace treeroute {

/// The certificate of the cover for equal demands is cost <= 4/3 w(T) + 3/2 D. docs/algorithm.md has the proof.
constexpr double kUnitTreeFactor = 4.0 / 3;
constexpr double kUnitDistanceFactor = 1.5;

/// How often each way to finish sets was taken.
struct UnitTrace {
  long whole_pieces = 0;
  /// A fork split in two, by which of its parts both sets use.
  long shared_pieces = 0;
  long shared_rests = 0;
  /// Two forks split in three, by what is used twice.
  long two_pieces = 0;
  long piece_and_rest = 0;
  long rest_and_piece = 0;
  long forks_at_sink = 0;
};

/// Throws InputError unless routes are trees that pay for all their edges, may share nodes, and have equal demands.
void require_unit_demands(const Instance& instance);

/// That D: the sum of the distances over the terminals that fit on a route. It is a lower bound.
double unit_distance_term(const Instance& instance, const ShortestPaths& from_sink);

/// Routes such an instance within the certificate, in near-linear time. The tree is rooted at the sink.
Design route_unit_demands(const Instance& instance, const RootedTree& tree, const ShortestPaths& from_sink,
                          UnitTrace* trace = nullptr);

}  // namespace treeroute
