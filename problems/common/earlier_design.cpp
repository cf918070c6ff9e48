#include "common/earlier_design.hpp"

#include <algorithm>
#include <unordered_map>

#include "verify/verifier.hpp"

namespace treeroute {
namespace {

/// Adds a tree of links from a root along the route's edges. Gives the link of each node that it reaches.
std::unordered_map<int, int> link_earlier_edges(const EarlierRoute& route, int root, const Network& network,
                                                Design& design) {
  std::unordered_multimap<int, int> edges_at;
  for (const auto& [u, v] : route.edges) {
    if (const int edge = network.find_edge(u, v); edge != kNone) edges_at.insert({{u, edge}, {v, edge}});
  }
  std::unordered_map<int, int> links{{route.sink, root}};
  for (std::vector<int> open{route.sink}; !open.empty();) {
    const int node = open.back();
    open.pop_back();
    for (auto [at, last] = edges_at.equal_range(node); at != last; ++at) {
      const int next = network.opposite(at->second, node);
      if (links.count(next) > 0) continue;
      links.emplace(next, design.add_link(next, at->second, links.at(node)));
      open.push_back(next);
    }
  }
  return links;
}

}  // namespace

std::optional<Design> earlier_design(const Dataset& dataset, const Instance& instance) {
  if (dataset.earlier_routes.empty() || instance.rules.has_paths() || instance.rules.disjoint) return std::nullopt;
  const std::vector<int> sinks = instance.sinks();
  std::unordered_map<int, int> unserved;  // Terminals, by node.
  for (int terminal = 0; terminal < instance.terminal_count(); ++terminal)
    unserved.emplace(instance.terminals[terminal].node, terminal);
  Design design = Design::rooted_at(sinks);
  for (const EarlierRoute& route : dataset.earlier_routes) {
    const auto sink = std::find(sinks.begin(), sinks.end(), route.sink);
    if (sink == sinks.end()) continue;
    const auto links = link_earlier_edges(route, static_cast<int>(sink - sinks.begin()), *instance.network, design);
    const std::size_t before = unserved.size();
    for (const int node : route.terminals) {
      if (links.count(node) == 0 || unserved.count(node) == 0) continue;
      design.add_stop(unserved.extract(node).mapped(), links.at(node));
    }
    if (unserved.size() < before) design.end_route();
  }
  if (!unserved.empty() && instance.prizes.empty()) return std::nullopt;
  try {
    verify(instance, design, install(instance, design));
  } catch (const Fault&) {
    return std::nullopt;
  }
  return design;
}

}  // namespace treeroute
