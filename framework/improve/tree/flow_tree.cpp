#include "improve/tree/flow_tree.hpp"

#include "graph/min_heap.hpp"

namespace treeroute {

FlowTree::FlowTree(const CoreGraph& graph, const FlowPrice& price, const std::vector<bool>& chosen)
    : nodes(graph.node_count()), is_served(graph.node_count(), false) {
  const Instance& instance = price.instance();
  std::vector<double> distances(graph.node_count(), kInfinity);
  std::vector<int> order;
  MinHeap heap;
  nodes[CoreGraph::kSink] = {CoreGraph::kSink, kNone, 0, 2};
  for (heap.push(distances[CoreGraph::kSink] = 0, CoreGraph::kSink); !heap.empty();) {
    const auto [distance, node] = heap.pop();
    if (distance > distances[node]) continue;
    order.push_back(node);
    for (const Arc& arc : graph.arcs(node)) {
      if (graph.is_terminus(arc.head) && node != CoreGraph::kSink) continue;
      // Every sink starts open.
      const double through = distance + (instance.is_sink_edge(arc.edge) ? 0 : price(arc.edge, arc.weight, 0));
      if (through >= distances[arc.head] || !(chosen.empty() || graph.has_chain(chosen, arc))) continue;
      nodes[arc.head] = {node, arc.edge, static_cast<float>(arc.weight)};
      heap.push(distances[arc.head] = through, arc.head);
    }
  }
  for (auto node = order.rbegin(); *node != CoreGraph::kSink; ++node) {
    Node& at = nodes[*node];
    is_served[*node] = graph.has_terminal(*node);
    at.branches += is_served[*node] ? 2 : 0;
    if (at.branches == 0) {
      at = {};
      continue;
    }
    at.demand += graph.demand(*node);
    nodes[at.parent].demand += at.demand;
    ++nodes[at.parent].branches;
  }
  is_served[CoreGraph::kSink] = true;
  if (!instance.forbids_crossings()) return;
  std::vector<int> candidates;
  for (int node = 0; node < graph.node_count(); ++node) {
    for (const Arc& arc : graph.arcs(node)) {
      if (node < arc.head) candidates.push_back(arc.edge);
    }
  }
  crossings.emplace(instance, candidates);
  for (const int edge : edges()) crossings->lay(edge);
}

double FlowTree::cost(const CoreGraph& graph, const FlowPrice& price) const {
  double cost = crossings ? price.crossing_penalty * crossings->count() : 0;
  for (int node = 1; node < graph.node_count(); ++node) {
    const Node& at = nodes[node];
    if (at.edge != kNone) cost += price(at.edge, at.weight, at.demand);
    if (graph.has_terminal(node) && !is_served[node]) cost += graph.prize(node);
    // The sink's own edge pays for its first feeder.
    for (int more = 0; graph.is_terminus(node) && at.branches + more > 1; --more)
      cost += feeder_cost(graph, price, node, more);
  }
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
