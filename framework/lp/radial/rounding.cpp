#include "lp/radial/rounding.hpp"

#include <map>

#include "model/routes.hpp"

namespace treeroute {
namespace {

bool keeps_limits(const LoadColumns& columns, const std::vector<Amount>& loads, const std::vector<int>& feeders,
                  int node, int arc) {
  if (const SinkTerms* terms = columns.sink_terms(node))
    return loads[node] * columns.unit() <= terms->supply && feeders[node] <= terms->feeders;
  return loads[node] <= columns.load(columns.first_column(arc + 1) - 1).high;
}

bool has_crossing(const std::vector<int>& edges, Crossings& crossings) {
  for (const int edge : edges) crossings.lay(edge);
  const bool crosses = crossings.count() > 0;
  for (const int edge : edges) crossings.lift(edge);
  return crosses;
}

}  // namespace

std::optional<Design> rounded_design(const LoadColumns& columns, const LoadSupport& support, Crossings* crossings) {
  const Instance& instance = columns.instance();
  const Network& network = columns.network();
  const auto parent = [&](int node) { return arc_head(network, support.main_arcs[node]); };
  // By node. A load is negative where no terminal's path passes.
  std::vector<Amount> loads(network.node_count(), -1);
  std::vector<int> feeders(network.node_count(), 0);
  std::vector<int> edges;
  // By the node below the sink. Under a common root, several have the same edge to it.
  std::map<int, Route> routes;
  for (int terminal = 0; terminal < instance.terminal_count(); ++terminal) {
    const int start = instance.terminals[terminal].node;
    if (support.forgone[start] >= 0.5) continue;
    std::vector<int> fresh;
    int top = kNone;
    for (int node = start, steps = 0; node != instance.sink; node = parent(node)) {
      if (support.main_arcs[node] == kNone || ++steps > network.node_count()) return std::nullopt;
      if (loads[node] < 0) {
        edges.push_back(support.main_arcs[node] / 2);
        ++feeders[parent(node)];
      }
      if (loads[node] < 0 || columns.is_sink(node)) fresh.push_back(support.main_arcs[node] / 2);
      if (!columns.is_sink(node)) top = node;
      loads[node] = std::max<Amount>(loads[node], 0) + columns.demand(start);
    }
    routes[top].terminals.push_back(terminal);
    routes[top].edges.insert(routes[top].edges.end(), fresh.begin(), fresh.end());
  }
  for (int node = 0; node < network.node_count(); ++node) {
    if (loads[node] >= 0 && !keeps_limits(columns, loads, feeders, node, support.main_arcs[node])) return std::nullopt;
  }
  if (crossings != nullptr && has_crossing(edges, *crossings)) return std::nullopt;
  std::vector<Route> listed;
  listed.reserve(routes.size());
  for (auto& [top, route] : routes) listed.push_back(std::move(route));
  return design_from_routes(instance, listed);
}

}  // namespace treeroute
