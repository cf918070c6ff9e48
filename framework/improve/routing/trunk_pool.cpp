#include "improve/routing/trunk_pool.hpp"

#include <utility>

#include "improve/common/lists.hpp"
#include "support/marks.hpp"

namespace treeroute {
namespace {

/// The first link that the paths of all these stops pass.
int first_common_link(const Design& design, Span<Stop> stops, Marks& passed) {
  int top = stops[0].link;
  passed.clear();
  passed.add(top);
  for (const Stop& stop : stops) {
    for (int link = stop.link; !passed.has(link);) {
      passed.add(link > top ? std::exchange(link, design.link(link).next) : top = design.link(top).next);
    }
  }
  return top;
}

/// Adds a route to another design, up to the nodes that have links there in `link_at`. That is left as it was.
void copy_body(const Design& from, int route, Design& into, std::vector<int>& link_at) {
  const int first = into.link_count();
  std::vector<Link> path;
  for (auto [terminal, link] : from.stops(route)) {
    for (; link_at[from.link(link).node] == kNone; link = from.link(link).next) path.push_back(from.link(link));
    for (link = link_at[from.link(link).node]; !path.empty(); path.pop_back())
      link = link_at[path.back().node] = into.add_link(path.back().node, path.back().edge, link);
    into.add_stop(terminal, link);
  }
  into.end_route();
  for (int link = first; link < into.link_count(); ++link) link_at[into.link(link).node] = kNone;
}

}  // namespace

bool pools_trunks(const Instance& instance) {
  const Rules& rules = instance.rules;
  if (rules.disjoint || rules.has_one_route() || (rules.copy_capacity == 1 && rules.tariff.trench() == 0)) return false;
  // A sink's limits count whose trunk ends there, and a path in the pool could not be left out by its cost.
  if (instance.has_sink_limits() || (rules.has_paths() && !instance.prizes.empty())) return false;
  const auto is_unit = [](const Terminal& terminal) { return terminal.demand == 1; };
  return rules.unit == LoadUnit::kTrees || std::all_of(instance.terminals.begin(), instance.terminals.end(), is_unit);
}

int hub_above(const Design& design, int link) {
  while (design.link(link).edge >= 0) link = design.link(link).next;
  return design.link(link).node;
}

Design without_trunks(const Design& design, int stem, const Network& network, std::vector<EdgeUse>& uses) {
  Design bodies(design.link(Design::kRoot).node);
  std::vector<int> link_at(network.node_count(), kNone);
  std::vector<int> trunks(design.link_count(), 0);
  Marks passed(design.link_count());
  for (int route = 0; route < design.route_count(); ++route) {
    int top = first_common_link(design, design.stops(route), passed);
    for (int edges = 0; edges < stem && top != Design::kRoot; ++edges) top = design.link(top).next;
    const int hub = design.link(top).node;
    ++trunks[top];
    link_at[hub] = top == Design::kRoot ? top : bodies.add_link(hub, kNone, Design::kRoot);
    copy_body(design, route, bodies, link_at);
    link_at[hub] = kNone;
  }
  for (int link = design.link_count() - 1; link > Design::kRoot; --link) {
    const auto [node, edge, next] = design.link(link);
    trunks[next] += trunks[link];
    uses[edge] = uses[edge] - EdgeUse{trunks[link], trunks[link], directed(trunks[link], design.link(next).node, node)};
  }
  return bodies;
}

// Walks up the flow from the sink with all trunks at once, and leaves one at each hub. What flows out of a node flows
// into it or starts there, so trunks never get stuck. A node that is on the walk already keeps its link.
Design with_trunks(const Design& bodies, const Network& network, const std::vector<EdgeUse>& uses) {
  std::vector<std::pair<int, int>> hubs;
  hubs.reserve(bodies.route_count());
  for (int route = 0; route < bodies.route_count(); ++route)
    hubs.emplace_back(hub_above(bodies, bodies.stops(route)[0].link), route);
  const Lists<int> waiting(network.node_count(), hubs);
  const int sink = bodies.link(Design::kRoot).node;
  Design design(sink);
  std::vector<int> link_at(network.node_count(), kNone);
  link_at[sink] = Design::kRoot;
  // By node, the routes that have their trunks, and then the arcs whose flow is taken; and by edge, how much that is.
  std::vector<int> done(network.node_count(), 0);
  std::vector<int> taken(uses.size(), 0);
  struct Visit {
    int node;
    int trunks;
    bool is_first;
  };
  for (std::vector<Visit> walk{{sink, bodies.route_count(), true}}; !walk.empty();) {
    auto& [node, trunks, is_first] = walk.back();
    if (trunks == 0) {
      if (is_first) link_at[node] = kNone;
      walk.pop_back();
    } else if (done[node] < waiting.of(node).size()) {
      copy_body(bodies, waiting.of(node)[done[node]++], design, link_at);
      --trunks;
    } else {
      const Arc& arc = network.arcs(node)[done[node] - waiting.of(node).size()];
      const int count = std::min(trunks, directed(uses[arc.edge].flow, arc.head, node) - taken[arc.edge]);
      if (count <= 0) {
        ++done[node];
        continue;
      }
      trunks -= count;
      taken[arc.edge] += count;
      const bool is_new = link_at[arc.head] == kNone;
      if (is_new) link_at[arc.head] = design.add_link(arc.head, arc.edge, link_at[node]);
      walk.push_back({arc.head, count, is_new});
    }
  }
  return design;
}

}  // namespace treeroute
