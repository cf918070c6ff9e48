#pragma once

#include <optional>
#include <vector>

#include "geometry/crossings.hpp"
#include "improve/tree/core_graph.hpp"
#include "improve/tree/flow_price.hpp"

namespace treeroute {

/// A tree of the core graph that leads the served terminals to the sink, with the demand that passes each of its nodes.
struct FlowTree {
  struct Node {
    /// kNone outside the tree. The sink is its own parent.
    int parent = kNone;
    /// The arc to the parent: its edge and its weight.
    int edge = kNone;
    float weight = 0;
    /// Its children, and 2 more if it is served. So a node with just 1 only leads on to its child.
    int branches = 0;
    Amount demand = 0;
  };

  /// The tree of shortest paths on the chosen edges of the network, or on all if that is empty. It serves every
  /// terminal that it reaches so, and takes other edges to those that must be served.
  FlowTree(const CoreGraph& graph, const FlowPrice& price, const std::vector<bool>& chosen);

  /// A key node is a fork, or is served.
  bool is_key(int node) const { return nodes[node].branches > 1; }
  /// With the forgone prizes and all penalties.
  double cost(const CoreGraph& graph, const FlowPrice& price) const;
  /// For CoreGraph::real_edges().
  std::vector<int> edges() const;

  /// What it would add to the penalties to lay an edge, and what a laid one adds.
  double crossing_cost(const FlowPrice& price, int edge) const {
    return crossings ? price.crossing_penalty * std::max(0, crossings->added_by(edge)) : 0;
  }
  /// What a node adds to the penalties by having so many more children than now, less one.
  double feeder_cost(const CoreGraph& graph, const FlowPrice& price, int node, int more) const {
    return graph.is_terminus(node) ? price.feeder_cost(graph.real_sink(node), nodes[node].branches + more) : 0;
  }
  /// Puts a node into the tree, or with {} takes it out.
  void replace(int node, const Node& with) {
    if (crossings && nodes[node].edge != kNone) crossings->lift(nodes[node].edge);
    nodes[node] = with;
    if (crossings && with.edge != kNone) crossings->lay(with.edge);
  }

  std::vector<Node> nodes;
  /// By node.
  std::vector<bool> is_served;
  /// Set where cables may not cross.
  std::optional<Crossings> crossings;
};

/// A copy of a tree to go back to.
struct KeptTree {
  double cost;
  std::vector<FlowTree::Node> nodes;
  std::vector<bool> is_served;

  void restore(FlowTree& tree) const {
    for (int node = 0; node < static_cast<int>(nodes.size()); ++node) tree.replace(node, {});
    for (int node = 0; node < static_cast<int>(nodes.size()); ++node) tree.replace(node, nodes[node]);
    tree.is_served = is_served;
  }
};

}  // namespace treeroute
