#include "model/merged_sinks.hpp"

#include <algorithm>
#include <numeric>

namespace treeroute {
namespace {

/// Gives a design another's routes, each divided by the parts of its stops' links. `link_of` maps the other's links.
void copy_divided(const Design& from, const std::vector<int>& link_of, const std::vector<int>& parts, Design& design) {
  std::vector<Stop> stops;
  for (int route = 0; route < from.route_count(); ++route) {
    stops.clear();
    for (const Stop& stop : from.stops(route)) stops.push_back({stop.terminal, link_of[stop.link]});
    std::stable_sort(stops.begin(), stops.end(), [&](Stop a, Stop b) { return parts[a.link] < parts[b.link]; });
    for (std::size_t i = 0; i < stops.size(); ++i) {
      design.add_stop(stops[i].terminal, stops[i].link);
      if (i + 1 == stops.size() || parts[stops[i + 1].link] != parts[stops[i].link]) design.end_route();
    }
  }
}

}  // namespace

MergedSinks::MergedSinks(const Instance& real)
    : real_(real), sink_number_(real.network->node_count(), kNone), merged_(real) {
  int count = 0;
  for (const int sink : real.sinks()) sink_number_[sink] = count++;
  merged_.other_sinks.clear();
  if (real.sink_terms.empty() && !real.edge_terms && !real.forbids_crossings()) {
    merge_into_first();
  } else {
    add_common_root();
  }
}

void MergedSinks::merge_into_first() {
  const Network& network = *real_.network;
  const auto merged = [&](int node) { return sink_number_[node] == kNone ? node : real_.sink; };
  std::vector<WeightedEdge> edges = network.edges();
  for (WeightedEdge& edge : edges) edge = {merged(edge.u), merged(edge.v), edge.weight};
  // Of a node's edges to sinks only the cheapest stays. Moving load to it never costs more, as mixes of cables add up.
  merged_.network = std::make_shared<Network>(network.node_count(), std::move(edges), &real_edges_);
  merged_.site = nullptr;
}

void MergedSinks::add_common_root() {
  const Network& network = *real_.network;
  const std::vector<int> sinks = real_.sinks();
  merged_.sink = network.node_count();
  merged_.first_sink_edge = network.edge_count();
  merged_.sink_terms.resize(sinks.size());
  std::vector<WeightedEdge> edges = network.edges();
  std::vector<EdgeTerms> terms;
  terms.reserve(edges.size() + sinks.size());
  for (int edge = 0; edge < network.edge_count(); ++edge) {
    terms.push_back({real_.trench(edge), real_.built(edge)});
    real_edges_.push_back(edge);
  }
  for (const int sink : sinks) edges.push_back({sink, merged_.sink, merged_.sink_terms[sink_number_[sink]].opening});
  terms.resize(edges.size());
  real_edges_.resize(edges.size(), kNone);
  merged_.edge_terms = std::make_shared<const std::vector<EdgeTerms>>(std::move(terms));
  merged_.network = std::make_shared<Network>(network.node_count() + 1, std::move(edges));
}

Design MergedSinks::merge(const Design& real) const {
  Design design(merged_.sink);
  std::vector<int> link_of(real.link_count(), Design::kRoot);
  for (int index = 0; index < real.link_count(); ++index) {
    const Link& link = real.link(index);
    if (sink_number_[link.node] != kNone && !merged_.has_common_root()) continue;
    const int next = real.is_root(index) ? Design::kRoot : link_of[link.next];
    link_of[index] = design.add_link(link.node, merged_.network->find_edge(link.node, design.link(next).node), next);
  }
  design.copy_routes(real, link_of);
  return merged_.has_common_root() ? split_by_feeder(merged_, design) : design;
}

Design MergedSinks::split(const Design& merged) const {
  Design design = Design::rooted_at(real_.sinks());
  std::vector<int> link_of(merged.link_count(), kNone);
  for (int index = Design::kRoot + 1; index < merged.link_count(); ++index) {
    const auto [node, merged_edge, next] = merged.link(index);
    const int edge = real_edge(merged_edge);
    if (edge == kNone) {
      link_of[index] = sink_number_[node];
      continue;
    }
    link_of[index] = design.add_link(
        node, edge, next == Design::kRoot ? sink_number_[real_.network->opposite(edge, node)] : link_of[next]);
  }
  copy_divided(merged, link_of, design.roots_of_links(), design);
  return design;
}

Design split_by_feeder(const Instance& instance, const Design& design) {
  Design split(instance.sink);
  std::vector<int> feeders(design.link_count(), kNone);
  for (int index = Design::kRoot + 1; index < design.link_count(); ++index) {
    const auto [node, edge, next] = design.link(index);
    split.add_link(node, edge, next);
    const bool is_top = next == Design::kRoot || (instance.rules.disjoint && design.link(next).next == Design::kRoot);
    feeders[index] = is_top ? edge : feeders[next];
  }
  std::vector<int> same(design.link_count());
  std::iota(same.begin(), same.end(), 0);
  copy_divided(design, same, feeders, split);
  return split;
}

}  // namespace treeroute
