#pragma once

#include <vector>

#include "model/design.hpp"

namespace treeroute {

/// An instance with one sink that has the same optimum as one with several, or with one that has terms. Nodes and
/// terminals keep their numbers.
///
/// Sinks that are alike merge into the first. The others are left with no edges, and edges are numbered anew. That
/// keeps only the lightest of a node's edges to sinks, so it needs edges that differ in nothing but their weight.
/// Otherwise all nodes and edges stay, and each sink gets one more edge, to a common root: see
/// Instance::first_sink_edge.
class MergedSinks {
 public:
  /// The instance must outlive this.
  explicit MergedSinks(const Instance& real);

  const Instance& instance() const { return merged_; }
  /// kNone for an edge to the common root.
  int real_edge(int merged_edge) const { return real_edges_[merged_edge]; }

  /// A design of the real instance as one of the merged instance, at no higher cost.
  Design merge(const Design& real) const;
  /// The reverse, at the same cost. A route that reaches several sinks becomes one route for each.
  Design split(const Design& merged) const;

 private:
  void merge_into_first();
  void add_common_root();

  const Instance& real_;
  /// By node: its position among the sinks, or kNone.
  std::vector<int> sink_number_;
  std::vector<int> real_edges_;
  Instance merged_;
};

/// Under a common root: the same design, with one route for each feeder. That is the part of a route that ends at one
/// real sink, or where routes are disjoint, at one edge of it.
Design split_by_feeder(const Instance& instance, const Design& design);

}  // namespace treeroute
