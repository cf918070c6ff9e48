#pragma once

#include <vector>

#include "graph/spanning_forest.hpp"

namespace treeroute {

/// The heaviest edge between two nodes of a fixed tree, in constant time.
///
/// Kruskal's algorithm concatenates the nodes of the two sets that an edge unites. In the final row, the heaviest edge
/// between two nodes is the latest of those that joined neighbours between them.
class BottleneckTable {
 public:
  /// A spanning tree of the nodes 0 to tree.size(), lightest edge first.
  explicit BottleneckTable(const std::vector<Candidate>& tree);

  int place(int node) const { return place_[node]; }
  /// The edge's position in the tree, for two distinct nodes.
  int heaviest(int u, int v) const;

 private:
  std::vector<int> place_;
  std::vector<std::vector<int>> latest_;  // By level, then place: the latest join among the next 2^level.
};

}  // namespace treeroute
