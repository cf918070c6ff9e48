#pragma once

#include <vector>

#include "improve/tree/core_graph.hpp"
#include "improve/tree/flow_price.hpp"

namespace treeroute {

/// A tree of the core graph that leads every terminal to the sink, with the demand that passes each of its nodes.
struct FlowTree {
  struct Node {
    /// kNone outside the tree. The sink is its own parent.
    int parent = kNone;
    /// The arc to the parent: its edge and its weight.
    int edge = kNone;
    float weight = 0;
    /// Its children, and 2 more if it must be in the tree. So a node with just 1 only leads on to its child.
    int branches = 0;
    Amount demand = 0;
  };

  /// The tree of shortest paths on the chosen edges of the network, or on all if that is empty.
  FlowTree(const CoreGraph& graph, const FlowPrice& price, const std::vector<bool>& chosen);

  /// A key node is a fork, or has terminals.
  bool is_key(int node) const { return nodes[node].branches > 1; }
  double cost(const FlowPrice& price) const;
  /// For CoreGraph::real_edges().
  std::vector<int> edges() const;

  std::vector<Node> nodes;
};

}  // namespace treeroute
