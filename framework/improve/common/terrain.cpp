#include "improve/common/terrain.hpp"

#include <algorithm>

namespace treeroute {
namespace {

std::vector<bool> essential_edges(const Instance& instance, const ShortestPaths& from_sink, const RootedTree& tree) {
  std::vector<bool> essential(instance.network->edge_count(), false);
  for (int vertex = 1; vertex < tree.size(); ++vertex) essential[tree.parent_edge(vertex)] = true;
  for (const Arc& arc : instance.network->arcs(instance.sink)) essential[arc.edge] = true;
  for (const PathLabel& label : from_sink) {
    if (label.edge != kNone) essential[label.edge] = true;
  }
  if (!instance.has_common_root()) return essential;
  // A node may need a feeder to another sink than its nearest.
  constexpr std::size_t kNearestSinks = 3;
  std::vector<std::pair<int, Arc>> feeders;
  for (const Arc& sink : instance.network->arcs(instance.sink)) {
    for (const Arc& arc : instance.network->arcs(sink.head)) feeders.emplace_back(arc.head, arc);
  }
  std::stable_sort(feeders.begin(), feeders.end(), [](const auto& a, const auto& b) {
    return std::pair(a.first, a.second.weight) < std::pair(b.first, b.second.weight);
  });
  for (std::size_t index = 0; index < feeders.size(); ++index) {
    if (index < kNearestSinks || feeders[index - kNearestSinks].first != feeders[index].first)
      essential[feeders[index].second.edge] = true;
  }
  return essential;
}

std::vector<int> anchor_nodes(const Instance& instance, const ShortestPaths& from_sink, bool can_group) {
  const Network& network = *instance.network;
  std::vector<bool> is_end(network.node_count(), false);
  is_end[instance.sink] = true;
  for (const Terminal& terminal : instance.terminals) is_end[terminal.node] = true;
  for (const Arc& arc : network.arcs(instance.sink))
    is_end[arc.head] = is_end[arc.head] || instance.is_sink_edge(arc.edge);
  std::vector<int> anchors;
  anchors.reserve(instance.terminals.size());
  for (const Terminal& terminal : instance.terminals) {
    int& node = anchors.emplace_back(terminal.node);
    if ((instance.rules.disjoint && can_group) || network.arcs(node).size() > 1) continue;
    do {
      node = network.opposite(from_sink[node].edge, node);
    } while (!is_end[node] && network.arcs(node).size() == 2);
  }
  return anchors;
}

std::vector<double> gate_lengths(const Instance& instance, const ShortestPaths& from_sink,
                                 const std::vector<int>& anchors) {
  const Network& network = *instance.network;
  std::vector<double> gates;
  gates.reserve(anchors.size());
  for (const int node : anchors) {
    const int direct = instance.rules.disjoint ? network.find_edge(node, instance.sink) : kNone;
    gates.push_back(direct != kNone ? network.weight(direct) : from_sink[node].distance);
  }
  return gates;
}

}  // namespace

bool has_direct_edges(const Instance& instance) {
  return std::all_of(instance.terminals.begin(), instance.terminals.end(), [&](const Terminal& terminal) {
    return instance.network->find_edge(terminal.node, instance.sink) != kNone;
  });
}

Terrain::Terrain(const Instance& of, const ShortestPaths& paths, const RootedTree& steiner_tree,
                 const Tuning& parameters, int threads)
    : instance(of),
      from_sink(paths),
      tree(steiner_tree),
      tuning(parameters),
      can_group(of.prizes.empty() && !of.has_common_root() && !of.forbids_crossings() &&
                (!of.rules.disjoint || (of.rules.unit == LoadUnit::kTrees && has_direct_edges(of)))),
      graph(*of.network, kArcs, essential_edges(of, paths, tree)),
      anchors(anchor_nodes(of, paths, can_group)),
      gates(gate_lengths(of, paths, anchors)),
      neighbours(touching_terminals(of, graph, anchors, of.rules.disjoint)),
      cost_scale(0),
      usual_price(of.rules.tariff.price(0)) {
  if (!of.rules.disjoint)
    neighbours = nearest_terminals(neighbours, gates, 0, kNeighbours, threads, [] { return false; });
  // Edges that are built, and those to the root, say nothing of what a choice costs.
  double unbuilt = 0;
  double cost = 0;
  for (int vertex = 1; vertex < tree.size(); ++vertex) {
    const int edge = tree.parent_edge(vertex);
    if (of.is_sink_edge(edge)) continue;
    cost_scale += of.network->weight(edge);
    unbuilt += of.built(edge) == 0 ? of.network->weight(edge) : 0;
    cost += of.cost(edge, 0);
  }
  if (of.edge_terms && cost > 0) usual_price = cost / unbuilt;
  double drops = 0;
  int joined = 0;
  for (int terminal = 0; terminal < of.terminal_count(); ++terminal) {
    if (!of.prizes.empty() && tree.vertex_of(of.terminals[terminal].node) == kNone) continue;
    ++joined;
    for (const Link& step : drop(terminal)) drops += of.network->weight(step.edge);
  }
  cost_scale = std::max(cost_scale - drops, 0.0) / std::max(1, joined);
  // The choice of terminals and sinks remains.
  if (cost_scale == 0 && !can_group) cost_scale = of.network->mean_weight();
}

std::vector<Link> Terrain::drop(int terminal) const {
  std::vector<Link> steps;
  for (int node = instance.terminals[terminal].node; node != anchors[terminal]; node = steps.back().next) {
    const int edge = from_sink[node].edge;
    steps.push_back({node, edge, instance.network->opposite(edge, node)});
  }
  return steps;
}

Neighbours Terrain::toward_sink(int count, int threads, const std::function<bool()>& must_stop) const {
  // The terminals lie in an ellipse of this eccentricity.
  constexpr double kPull = 0.8;
  Neighbours far = nearest_terminals(neighbours, gates, kPull, count, threads, must_stop);
  for (int terminal = 0; terminal < far.size(); ++terminal) {
    far.edit_each(terminal, [&](Neighbour& at) {
      const int edge = instance.network->find_edge(anchors[terminal], anchors[at.terminal]);
      const auto direct = static_cast<float>(edge == kNone ? kInfinity : instance.network->weight(edge));
      at.length = instance.rules.disjoint ? direct : std::min(direct, at.length);
    });
  }
  return far;
}

}  // namespace treeroute
