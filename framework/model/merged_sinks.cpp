#include "model/merged_sinks.hpp"

#include <algorithm>

namespace treeroute {

MergedSinks::MergedSinks(const Instance& real)
    : real_(real), sink_number_(real.network->node_count(), kNone), merged_(real) {
  int count = 0;
  for (const int sink : real.sinks()) sink_number_[sink] = count++;
  const Network& network = *real.network;
  const auto merged = [&](int node) { return sink_number_[node] == kNone ? node : real.sink; };
  std::vector<WeightedEdge> edges = network.edges();
  for (WeightedEdge& edge : edges) edge = {merged(edge.u), merged(edge.v), edge.weight};
  // Of a node's edges to sinks only the cheapest stays. Moving load to it never costs more, as mixes of cables add up.
  merged_.network = std::make_shared<Network>(network.node_count(), std::move(edges), &real_edges_);
  merged_.other_sinks.clear();
}

Design MergedSinks::merge(const Design& real) const {
  Design design(merged_.sink);
  std::vector<int> link_of(real.link_count(), Design::kRoot);
  for (int index = 0; index < real.link_count(); ++index) {
    const Link& link = real.link(index);
    if (sink_number_[link.node] != kNone) continue;
    const int next = link_of[link.next];
    link_of[index] = design.add_link(link.node, merged_.network->find_edge(link.node, design.link(next).node), next);
  }
  design.copy_routes(real, link_of);
  return design;
}

Design MergedSinks::split(const Design& merged) const {
  Design design = Design::rooted_at(real_.sinks());
  const int shift = design.link_count() - 1;
  for (int index = Design::kRoot + 1; index < merged.link_count(); ++index) {
    const auto [node, merged_edge, next] = merged.link(index);
    const int edge = real_edge(merged_edge);
    design.add_link(node, edge,
                    next == Design::kRoot ? sink_number_[real_.network->opposite(edge, node)] : next + shift);
  }
  const std::vector<int> roots = design.roots_of_links();
  std::vector<Stop> stops;
  for (int route = 0; route < merged.route_count(); ++route) {
    stops.clear();
    for (const Stop& stop : merged.stops(route)) stops.push_back({stop.terminal, stop.link + shift});
    std::stable_sort(stops.begin(), stops.end(), [&](Stop a, Stop b) { return roots[a.link] < roots[b.link]; });
    for (std::size_t i = 0; i < stops.size(); ++i) {
      design.add_stop(stops[i].terminal, stops[i].link);
      if (i + 1 == stops.size() || roots[stops[i + 1].link] != roots[stops[i].link]) design.end_route();
    }
  }
  return design;
}

}  // namespace treeroute
