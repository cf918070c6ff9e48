#include "improve/routing/shared_routes.hpp"

#include <utility>

#include "model/routes.hpp"

namespace treeroute {

Design compacted(const Design& design) {
  // Sharing only saves space, so at a node of huge degree the look-up gives up early.
  constexpr int kMostLooks = 16;
  std::vector<int> copy_of(design.link_count(), kNone);
  for (int route = 0; route < design.route_count(); ++route) {
    for (const Stop& stop : design.stops(route)) copy_of[stop.link] = Design::kRoot;
  }
  for (int link = design.link_count() - 1; link > Design::kRoot; --link) {
    if (copy_of[link] != kNone) copy_of[design.link(link).next] = Design::kRoot;
  }
  Design result(design.link(Design::kRoot).node);
  std::vector<int> first_child(design.link_count(), kNone);
  std::vector<int> sibling(design.link_count(), kNone);
  for (int link = 1; link < design.link_count(); ++link) {
    if (copy_of[link] == kNone) continue;
    const auto [node, edge, next] = design.link(link);
    int& copy = copy_of[link] = first_child[copy_of[next]];
    for (int looks = 0; copy != kNone && (result.link(copy).edge != edge || result.link(copy).node != node); ++looks) {
      copy = looks < kMostLooks ? sibling[copy] : kNone;
    }
    if (copy != kNone) continue;
    copy = result.add_link(node, edge, copy_of[next]);
    sibling[copy] = std::exchange(first_child[copy_of[next]], copy);
  }
  result.copy_routes(design, copy_of);
  return result;
}

SharedRoutes::SharedRoutes(const Instance& of, const Design& design, int stem_edges)
    : instance(of),
      usual_demand(treeroute::usual_demand(of)),
      pools(pools_trunks(instance)),
      stem(stem_edges),
      links(instance.sink),
      uses(instance.network->edge_count()) {
  Installation installation = install(instance, design);
  for (const InstalledEdge& installed : installation.edges) uses[installed.edge].load = installed.load;
  // Of trees the load is the count.
  if (instance.rules.unit != LoadUnit::kTrees)
    installation = install({instance.network, {}, instance.sink, {}, {}}, design);
  for (const InstalledEdge& installed : installation.edges)
    uses[installed.edge].routes = static_cast<int>(installed.load);
  const Design bodies = pools ? without_trunks(design, stem, *instance.network, uses) : Design();
  const Design& kept = pools ? bodies : design;
  for (const InstalledEdge& installed : installation.edges) cost += uses[installed.edge].cost(instance, installed.edge);
  for (int link = 1; link < kept.link_count(); ++link) {
    links.add_link(kept.link(link).node, kept.link(link).edge, kept.link(link).next);
  }
  for (int route = 0; route < kept.route_count(); ++route) {
    routes.emplace_back(kept.stops(route).begin(), kept.stops(route).end());
  }
  if (instance.has_sink_limits()) sinks = sink_uses(instance, design);
  if (instance.prizes.empty()) return;
  const std::vector<bool> served = design.served(instance.terminal_count());
  for (int terminal = 0; terminal < instance.terminal_count(); ++terminal) {
    if (served[terminal]) continue;
    routes.push_back({{terminal, links.add_link(instance.terminals[terminal].node, kLeftOut, Design::kRoot)}});
    cost += instance.prizes[terminal];
  }
}

double SharedRoutes::excess(const std::vector<SinkUse>& with) const {
  double sum = 0;
  for (std::size_t sink = 0; sink < with.size(); ++sink)
    sum += sink_excess(instance.sink_terms[sink], with[sink], usual_demand);
  return sum;
}

Design SharedRoutes::to_design(const Network& network) const {
  Design design = links;
  for (const std::vector<Stop>& stops : routes) {
    if (stops.empty() || links.link(stops.front().link).edge == kLeftOut) continue;
    for (const auto& [terminal, link] : stops) design.add_stop(terminal, link);
    design.end_route();
  }
  return compacted(pools ? with_trunks(design, network, uses) : design);
}

}  // namespace treeroute
