#pragma once

#include <vector>

#include "model/design.hpp"

namespace treeroute {

/// An instance with all its sinks merged into the first, which has the same optimum since sinks have no capacity.
///
/// Nodes and terminals keep their numbers, and the other sinks are left with no edges. Edges are numbered anew.
class MergedSinks {
 public:
  /// The instance must outlive this.
  explicit MergedSinks(const Instance& real);

  const Instance& instance() const { return merged_; }
  int real_edge(int merged_edge) const { return real_edges_[merged_edge]; }

  /// A design of the real instance as one of the merged instance, at no higher cost.
  Design merge(const Design& real) const;
  /// The reverse, at the same cost. A route that reaches several sinks becomes one route for each.
  Design split(const Design& merged) const;

 private:
  const Instance& real_;
  /// By node: its position among the sinks, or kNone.
  std::vector<int> sink_number_;
  std::vector<int> real_edges_;
  Instance merged_;
};

}  // namespace treeroute
