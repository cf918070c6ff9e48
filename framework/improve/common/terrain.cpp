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
  return essential;
}

std::vector<int> anchor_nodes(const Instance& instance, const ShortestPaths& from_sink) {
  const Network& network = *instance.network;
  std::vector<bool> is_end(network.node_count(), false);
  is_end[instance.sink] = true;
  for (const Terminal& terminal : instance.terminals) is_end[terminal.node] = true;
  std::vector<int> anchors;
  anchors.reserve(instance.terminals.size());
  for (const Terminal& terminal : instance.terminals) {
    int& node = anchors.emplace_back(terminal.node);
    if (instance.rules.disjoint || network.arcs(node).size() > 1) continue;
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
    gates.push_back(instance.rules.disjoint ? network.weight(network.find_edge(node, instance.sink))
                                            : from_sink[node].distance);
  }
  return gates;
}

}  // namespace

Terrain::Terrain(const Instance& of, const ShortestPaths& paths, const RootedTree& tree, const Tuning& parameters,
                 int threads)
    : instance(of),
      from_sink(paths),
      tuning(parameters),
      graph(*of.network, kArcs, essential_edges(of, paths, tree)),
      anchors(anchor_nodes(of, paths)),
      gates(gate_lengths(of, paths, anchors)),
      neighbours(touching_terminals(of, graph, anchors, of.rules.disjoint)),
      cost_scale(0),
      usual_price(of.rules.tariff.price(0)) {
  if (!of.rules.disjoint)
    neighbours = nearest_terminals(neighbours, gates, 0, kNeighbours, threads, [] { return false; });
  for (int vertex = 1; vertex < tree.size(); ++vertex) cost_scale += of.network->weight(tree.parent_edge(vertex));
  if (of.edge_terms && cost_scale > 0) {
    usual_price = 0;
    for (int vertex = 1; vertex < tree.size(); ++vertex)
      usual_price += of.cost(tree.parent_edge(vertex), 0) / cost_scale;
  }
  double drops = 0;
  for (int terminal = 0; terminal < of.terminal_count(); ++terminal) {
    for (const Link& step : drop(terminal)) drops += of.network->weight(step.edge);
  }
  cost_scale = std::max(cost_scale - drops, 0.0) / of.terminal_count();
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
