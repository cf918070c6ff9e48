#include "cover/disjoint_routes.hpp"

#include <lemon/kruskal.h>

#include <algorithm>

namespace treeroute {

Design span_sets_apart(const Instance& instance, const Cover& cover) {
  const Network& network = *instance.network;
  std::vector<int> set_at(network.node_count(), kNone);
  for (int set = 0; set < cover.set_count(); ++set) {
    for (const CoverTerminal& member : cover.set(set)) set_at[instance.terminals[member.terminal].node] = set;
  }
  // The sets meet only at the sink, so one forest of all their edges is the least for each.
  std::vector<std::pair<lemon::SmartGraph::Edge, double>> candidates;
  for (const Terminal& terminal : instance.terminals) {
    for (const Arc& arc : network.arcs(terminal.node)) {
      if (arc.head == instance.sink || (arc.head < terminal.node && set_at[arc.head] == set_at[terminal.node])) {
        candidates.emplace_back(lemon::SmartGraph::edgeFromId(arc.edge), arc.weight);
      }
    }
  }
  std::stable_sort(candidates.begin(), candidates.end(), [](auto& a, auto& b) { return a.second < b.second; });
  std::vector<lemon::SmartGraph::Edge> chosen;
  lemon::kruskal(network.graph(), candidates, std::back_inserter(chosen));
  std::vector<int> edges(chosen.size());
  std::transform(chosen.begin(), chosen.end(), edges.begin(), [](auto edge) { return lemon::SmartGraph::id(edge); });

  const RootedTree forest(network, edges, instance.sink);
  Design design(instance.sink);
  for (int vertex = 1; vertex < forest.size(); ++vertex) {
    design.add_link(forest.node(vertex), forest.parent_edge(vertex), forest.parent(vertex));
  }
  for (int set = 0; set < cover.set_count(); ++set) {
    for (const CoverTerminal& member : cover.set(set)) {
      design.add_stop(member.terminal, forest.vertex_of(instance.terminals[member.terminal].node));
    }
    design.end_route();
  }
  return design;
}

}  // namespace treeroute
