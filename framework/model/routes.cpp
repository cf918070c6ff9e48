#include "model/routes.hpp"

#include <algorithm>
#include <unordered_map>

namespace treeroute {

Design design_from_routes(const Instance& instance, const std::vector<Route>& routes) {
  const Network& network = *instance.network;
  Design design(instance.sink);
  std::vector<int> link_at(network.node_count(), kNone);
  for (const Route& route : routes) {
    std::unordered_multimap<int, int> incident;
    for (const int edge : route.edges) {
      incident.emplace(network.u(edge), edge);
      incident.emplace(network.v(edge), edge);
    }
    std::vector<int> reached{instance.sink};
    link_at[instance.sink] = Design::kRoot;
    for (std::size_t i = 0; i < reached.size(); ++i) {
      const int node = reached[i];
      for (auto [entry, last] = incident.equal_range(node); entry != last; ++entry) {
        const int other = network.opposite(entry->second, node);
        if (link_at[other] != kNone) continue;
        link_at[other] = design.add_link(other, entry->second, link_at[node]);
        reached.push_back(other);
      }
    }
    for (const int terminal : route.terminals) design.add_stop(terminal, link_at[instance.terminals[terminal].node]);
    design.end_route();
    for (const int node : reached) link_at[node] = kNone;
  }
  return design;
}

const std::vector<int>& RouteWalker::links(int route) {
  links_.clear();
  seen_.clear();
  for (const Stop& stop : design_.stops(route)) {
    const auto branch_start = static_cast<std::ptrdiff_t>(links_.size());
    for (int link = stop.link; !design_.is_root(link) && seen_.add(link); link = design_.link(link).next)
      links_.push_back(link);
    std::reverse(links_.begin() + branch_start, links_.end());
  }
  return links_;
}

Route RouteWalker::route(int route) {
  Route result;
  for (const Stop& stop : design_.stops(route)) result.terminals.push_back(stop.terminal);
  for (const int link : links(route)) result.edges.push_back(design_.link(link).edge);
  if (!links_.empty()) result.sink = design_.link(links_.front()).next;
  return result;
}

Installation install(const Instance& instance, const Design& design) {
  // A route that counts 1 adds that at each stop and takes it back wherever two of its paths meet, so that the sum over
  // a link's subtree counts it once.
  std::vector<Amount> load(design.link_count(), 0);
  std::vector<bool> used(design.link_count(), false);
  Marks seen(design.link_count());
  for (int route = 0; route < design.route_count(); ++route) {
    seen.clear();
    int top = kNone;
    for (const Stop& stop : design.stops(route)) {
      used[stop.link] = true;
      load[stop.link] += instance.rules.unit == LoadUnit::kDemand ? instance.terminals[stop.terminal].demand : 1;
      if (instance.rules.unit == LoadUnit::kDemand) continue;
      if (top == kNone) {
        seen.add(top = stop.link);
        continue;
      }
      int link = stop.link;
      while (!seen.has(link)) {
        if (link > top) {
          seen.add(link);
          link = design.link(link).next;
        } else {
          seen.add(top = design.link(top).next);
        }
      }
      --load[link];
    }
  }

  const Network& network = *instance.network;
  std::vector<Amount> edge_load(network.edge_count(), -1);
  for (int index = design.link_count() - 1; !design.is_root(index); --index) {
    if (!used[index]) continue;
    const Link& link = design.link(index);
    used[link.next] = true;
    load[link.next] += load[index];
    edge_load[link.edge] = std::max<Amount>(edge_load[link.edge], 0) + load[index];
  }
  Installation result;
  long double cost = 0;
  for (int edge = 0; edge < network.edge_count(); ++edge) {
    if (edge_load[edge] < 0) continue;
    result.edges.push_back({edge, edge_load[edge], instance.new_copies(edge, edge_load[edge])});
    cost += instance.cost(edge, edge_load[edge]);
  }
  long double forgone = 0;
  if (!instance.prizes.empty()) {
    const std::vector<bool> served = design.served(instance.terminal_count());
    for (int terminal = 0; terminal < instance.terminal_count(); ++terminal)
      forgone += served[terminal] ? 0 : instance.prizes[terminal];
  }
  long double opening = 0;
  // Under a common root, the edges to it have paid for the sinks.
  for (std::size_t sink = 0; sink < instance.sink_terms.size() && !instance.has_common_root(); ++sink)
    opening += used[sink] ? instance.sink_terms[sink].opening : 0;
  result.forgone = static_cast<double>(forgone);
  result.opening = static_cast<double>(opening);
  result.cost = static_cast<double>(cost + forgone + opening);
  return result;
}

}  // namespace treeroute
