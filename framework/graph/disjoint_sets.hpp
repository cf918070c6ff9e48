#pragma once

#include <utility>
#include <vector>

namespace treeroute {

/// Union-find on the integers from 0, in four bytes an item.
class DisjointSets {
 public:
  explicit DisjointSets(std::size_t size) : parent_(size, -1) {}
  /// The connected pieces of a graph.
  template <class Edge>
  DisjointSets(std::size_t size, const std::vector<Edge>& edges) : DisjointSets(size) {
    for (const Edge& edge : edges) unite(edge.u, edge.v);
  }

  int find(int item) {
    while (parent_[item] >= 0) {
      if (parent_[parent_[item]] >= 0) parent_[item] = parent_[parent_[item]];
      item = parent_[item];
    }
    return item;
  }

  /// False if the two were in one set already.
  bool unite(int first, int second) {
    first = find(first);
    second = find(second);
    if (first == second) return false;
    if (parent_[first] > parent_[second]) std::swap(first, second);
    parent_[first] += parent_[second];
    parent_[second] = first;
    return true;
  }

 private:
  std::vector<int> parent_;  // A root holds its set's size, negated.
};

}  // namespace treeroute
