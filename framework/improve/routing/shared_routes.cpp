#include "improve/routing/shared_routes.hpp"

#include <utility>

#include "model/routes.hpp"

namespace treeroute {

int LinkTree::extend(int node, int edge, int next) {
  // Sharing only saves space, so at a node of huge degree the look-up gives up early.
  constexpr int kMostLooks = 16;
  int looks = 0;
  for (int link = first_child_[next]; link != kNone && looks++ < kMostLooks; link = sibling_[link]) {
    if (links_.link(link).edge == edge) return link;
  }
  const int link = links_.add_link(node, edge, next);
  sibling_.push_back(std::exchange(first_child_[next], link));
  first_child_.push_back(kNone);
  return link;
}

std::vector<int> LinkTree::take_in(const Design& design) {
  std::vector<int> copy_of(design.link_count(), kNone);
  for (int route = 0; route < design.route_count(); ++route) {
    for (const Stop& stop : design.stops(route)) copy_of[stop.link] = Design::kRoot;
  }
  for (int link = design.link_count() - 1; link > Design::kRoot; --link) {
    if (copy_of[link] != kNone) copy_of[design.link(link).next] = Design::kRoot;
  }
  for (int link = 1; link < design.link_count(); ++link) {
    const auto [node, edge, next] = design.link(link);
    if (copy_of[link] != kNone) copy_of[link] = extend(node, edge, copy_of[next]);
  }
  return copy_of;
}

Design compacted(const Design& design) {
  LinkTree links(design.link(Design::kRoot).node);
  const std::vector<int> copy_of = links.take_in(design);
  Design result = links.release();
  result.copy_routes(design, copy_of);
  return result;
}

SharedRoutes::SharedRoutes(const Instance& instance, const Design& design)
    : links(instance.sink), routes(design.route_count()), uses(instance.network->edge_count()) {
  const std::vector<int> copy_of = links.take_in(design);
  // This counts paths, which are the routes where load is demand. Of trees the load itself is the count.
  std::vector<int> paths(design.link_count(), 0);
  for (int route = 0; route < design.route_count(); ++route) {
    for (const auto& [terminal, link] : design.stops(route)) {
      routes[route].push_back({terminal, copy_of[link]});
      ++paths[link];
    }
  }
  if (instance.rules.disjoint) taken.resize(instance.network->node_count(), false);
  for (int link = design.link_count() - 1; link > Design::kRoot; --link) {
    if (paths[link] == 0) continue;
    paths[design.link(link).next] += paths[link];
    uses[design.link(link).edge].routes += paths[link];
    if (instance.rules.disjoint) taken[design.link(link).node] = true;
  }
  const Installation installation = install(instance, design);
  for (const InstalledEdge& installed : installation.edges) {
    uses[installed.edge].load = installed.load;
    if (instance.rules.unit == LoadUnit::kTrees) uses[installed.edge].routes = static_cast<int>(installed.load);
  }
  cost = installation.cost;
}

Design SharedRoutes::release() {
  Design design = links.release();
  for (const std::vector<Stop>& stops : routes) {
    for (const auto& [terminal, link] : stops) design.add_stop(terminal, link);
    if (!stops.empty()) design.end_route();
  }
  return design;
}

}  // namespace treeroute
