#include "improve/common/terrain.hpp"

#include <algorithm>

#include "improve/common/tuning.hpp"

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
    if (instance.rules.disjoint) continue;
    if (const Span<Arc> arcs = network.arcs(node); arcs.size() > 1) {
      const auto lighter = [](const Arc& a, const Arc& b) { return a.weight < b.weight; };
      const Arc& access = *std::min_element(arcs.begin(), arcs.end(), lighter);
      if (is_end[access.head]) continue;
      const Span<Arc> beyond = network.arcs(access.head);
      const auto is_street = [&](const Arc& arc) { return kTuning.drop_ratio * arc.weight < access.weight; };
      if (std::count_if(beyond.begin(), beyond.begin() + std::min(beyond.size(), kTuning.arcs), is_street) > 1)
        node = access.head;
      continue;
    }
    do {
      node = network.opposite(from_sink[node].edge, node);
    } while (!is_end[node] && network.arcs(node).size() == 2);
  }
  return anchors;
}

std::vector<double> exit_lengths(const Instance& instance, const ShortestPaths& from_sink,
                                 const std::vector<int>& anchors) {
  const Network& network = *instance.network;
  std::vector<double> exits;
  exits.reserve(anchors.size());
  for (const int node : anchors) {
    exits.push_back(instance.rules.disjoint ? network.weight(network.find_edge(node, instance.sink))
                                            : from_sink[node].distance);
  }
  return exits;
}

}  // namespace

Terrain::Terrain(const Instance& of, const ShortestPaths& paths, const RootedTree& tree, int threads)
    : instance(of),
      from_sink(paths),
      graph(*of.network, kTuning.arcs, essential_edges(of, paths, tree)),
      anchors(anchor_nodes(of, paths)),
      exits(exit_lengths(of, paths, anchors)),
      neighbours(touching_terminals(of, graph, anchors, of.rules.disjoint)),
      cost_scale(0) {
  if (!of.rules.disjoint)
    neighbours = nearest_terminals(neighbours, exits, 0, kTuning.neighbours, threads, [] { return false; });
  for (int vertex = 1; vertex < tree.size(); ++vertex) cost_scale += of.network->weight(tree.parent_edge(vertex));
  double drops = 0;
  for (int terminal = 0; terminal < of.terminal_count(); ++terminal) {
    for (const Link& step : drop(terminal)) drops += of.network->weight(step.edge);
  }
  cost_scale = std::max(cost_scale - drops, 0.0) / of.terminal_count();
}

std::vector<Link> Terrain::drop(int terminal) const {
  std::vector<Link> steps;
  for (int node = instance.terminals[terminal].node; node != anchors[terminal]; node = steps.back().next) {
    const int direct = instance.network->find_edge(node, anchors[terminal]);
    const int edge = direct != kNone ? direct : from_sink[node].edge;
    steps.push_back({node, edge, instance.network->opposite(edge, node)});
  }
  return steps;
}

Neighbours Terrain::toward_sink(int count, int threads, const std::function<bool()>& must_stop) const {
  Neighbours far = nearest_terminals(neighbours, exits, kTuning.far_pull, count, threads, must_stop);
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
