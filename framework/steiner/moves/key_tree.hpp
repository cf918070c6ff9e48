#pragma once

#include "graph/rooted_tree.hpp"

namespace treeroute {

/// A Steiner tree cut into key paths. In preorder, the path above the key vertex k is the vertices top(k) to k.
class KeyTree : public RootedTree {
 public:
  KeyTree(const Network& network, const std::vector<int>& terminals, const std::vector<int>& edges, int root)
      : RootedTree(network, edges, root), paths_(size()) {
    for (const int terminal : terminals) paths_[vertex_of(terminal)].terminal = true;
    for (int vertex = 1, first = 1; vertex < size(); ++vertex) {
      Path& path = paths_[vertex];
      path.top = first;
      path.length = network.weight(parent_edge(vertex)) + (vertex > first ? paths_[vertex - 1].length : 0);
      path.key = path.terminal || subtree_end(vertex + 1) < subtree_end(vertex);
      if (!path.key) continue;
      path.star += path.length;
      paths_[above(vertex)].star += path.length;
      first = vertex + 1;
    }
  }

  bool is_key(int vertex) const { return paths_[vertex].key; }
  /// True for a key vertex that is not a terminal.
  bool is_fork(int vertex) const { return is_key(vertex) && !paths_[vertex].terminal; }
  int top(int vertex) const { return paths_[vertex].top; }
  /// The next key vertex toward the root.
  int above(int vertex) const { return parent(top(vertex)); }
  double path_length(int key) const { return paths_[key].length; }
  /// The length of all key paths at a key vertex.
  double star_length(int key) const { return paths_[key].star; }

 private:
  struct Path {
    int top = 0;
    bool terminal = false;
    bool key = true;
    double length = 0;
    double star = 0;
  };

  std::vector<Path> paths_;
};

}  // namespace treeroute
