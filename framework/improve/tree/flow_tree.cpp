#include "improve/tree/flow_tree.hpp"

#include "graph/min_heap.hpp"

namespace treeroute {

namespace {

/// Dijkstra's search from the nodes in `order`, to which it adds those that it reaches. `length` may be infinite.
template <class Length>
void extend_by_shortest_paths(const CoreGraph& graph, std::vector<FlowTree::Node>& nodes, std::vector<int>& order,
                              Length length) {
  std::vector<double> distances(graph.node_count(), kInfinity);
  MinHeap heap;
  for (const int node : order) heap.push(distances[node] = -1, node);
  while (!heap.empty()) {
    const auto [distance, node] = heap.pop();
    if (distance > distances[node]) continue;
    if (distance >= 0) order.push_back(node);
    for (const Arc& arc : graph.arcs(node)) {
      if (distances[arc.head] <= distance || (graph.is_terminus(arc.head) && node != CoreGraph::kSink)) continue;
      const double through = std::max(0.0, distance) + length(arc);
      if (through >= distances[arc.head]) continue;
      nodes[arc.head] = {node, arc.edge, static_cast<float>(arc.weight)};
      heap.push(distances[arc.head] = through, arc.head);
    }
  }
}

}  // namespace

FlowTree::FlowTree(const CoreGraph& graph, const FlowPrice& price, const std::vector<bool>& chosen)
    : nodes(graph.node_count()), is_served(graph.node_count(), false) {
  const Instance& instance = price.instance();
  nodes[CoreGraph::kSink] = {CoreGraph::kSink, kNone, 0, 2};
  std::vector<int> order{CoreGraph::kSink};
  // Every sink starts open.
  const auto cost_of = [&](const Arc& arc) {
    return instance.is_sink_edge(arc.edge) ? 0 : price(arc.edge, arc.weight, 0);
  };
  const auto is_chosen = [&](const Arc& arc) { return chosen.empty() || graph.has_chain(chosen, arc); };
  extend_by_shortest_paths(graph, nodes, order,
                           [&](const Arc& arc) { return is_chosen(arc) ? cost_of(arc) : kInfinity; });
  bool misses_one = false;
  for (int node = 0; node < graph.node_count(); ++node) {
    is_served[node] = graph.has_terminal(node) && (nodes[node].parent != kNone || graph.prize(node) == kInfinity);
    misses_one = misses_one || (is_served[node] && nodes[node].parent == kNone);
  }
  // The core graph may lack some of the chosen edges.
  if (misses_one)
    extend_by_shortest_paths(graph, nodes, order, [&](const Arc& arc) { return is_chosen(arc) ? 0 : cost_of(arc); });
  for (auto node = order.rbegin(); *node != CoreGraph::kSink; ++node) {
    Node& at = nodes[*node];
    at.branches += is_served[*node] ? 2 : 0;
    if (at.branches == 0) {
      at = {};
      continue;
    }
    at.demand += is_served[*node] ? graph.demand(*node) : 0;
    nodes[at.parent].demand += at.demand;
    ++nodes[at.parent].branches;
  }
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
