#include "improve/tree/flow_tree.hpp"

#include "graph/min_heap.hpp"

namespace treeroute {

FlowTree::FlowTree(const CoreGraph& graph, const FlowPrice& price, const std::vector<bool>& chosen)
    : nodes(graph.node_count()) {
  std::vector<double> distances(graph.node_count(), kInfinity);
  std::vector<int> order;
  MinHeap heap;
  nodes[CoreGraph::kSink] = {CoreGraph::kSink, kNone, 0, 2};
  for (heap.push(distances[CoreGraph::kSink] = 0, CoreGraph::kSink); !heap.empty();) {
    const auto [distance, node] = heap.pop();
    if (distance > distances[node]) continue;
    order.push_back(node);
    for (const Arc& arc : graph.arcs(node)) {
      const double through = distance + arc.weight * price(arc.edge, 0);
      if (through >= distances[arc.head] || !(chosen.empty() || graph.has_chain(chosen, arc))) continue;
      nodes[arc.head] = {node, arc.edge, static_cast<float>(arc.weight)};
      heap.push(distances[arc.head] = through, arc.head);
    }
  }
  for (auto node = order.rbegin(); *node != CoreGraph::kSink; ++node) {
    Node& at = nodes[*node];
    at.branches += graph.is_required(*node) ? 2 : 0;
    if (at.branches == 0) {
      at = {};
      continue;
    }
    at.demand += graph.demand(*node);
    nodes[at.parent].demand += at.demand;
    ++nodes[at.parent].branches;
  }
}

double FlowTree::cost(const FlowPrice& price) const {
  double cost = 0;
  for (const Node& node : nodes) cost += node.edge == kNone ? 0 : node.weight * price(node.edge, node.demand);
  return cost;
}

std::vector<int> FlowTree::edges() const {
  std::vector<int> edges;
  for (const Node& node : nodes) {
    if (node.edge != kNone) edges.push_back(node.edge);
  }
  return edges;
}

}  // namespace treeroute
