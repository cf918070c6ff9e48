#include "improve/esau_williams.hpp"

#include <fmt/format.h>
#include <treeroute/error.hpp>

#include "improve/grouping/lay_out.hpp"

namespace treeroute {

void require_direct_edges(const Instance& instance) {
  if (!instance.rules.routes_share_nothing()) {
    throw InputError("the algorithm 'savings' needs a problem with a finite kappa, in which routes share no copy");
  }
  for (const auto& [node, demand] : instance.terminals) {
    if (instance.network->find_edge(node, instance.sink) == kNone) {
      throw InputError(
          fmt::format("the algorithm 'savings' needs an edge from each terminal to a sink, and {} has none",
                      (*instance.names)[node]));
    }
  }
}

Design esau_williams(const Instance& instance) {
  const Network& network = *instance.network;
  std::vector<double> gates;
  std::vector<int> nodes;
  std::vector<Amount> demands;
  for (const auto& [node, demand] : instance.terminals) {
    gates.push_back(network.weight(network.find_edge(node, instance.sink)));
    nodes.push_back(node);
    demands.push_back(demand);
  }
  const Neighbours adjacent = touching_terminals(instance, SearchGraph(network, network.node_count(), {}), nodes, true);
  return lay_out_directly(
      instance, gates,
      savings({adjacent, adjacent, gates, demands, instance.rules.route_capacity, false, Tuning()}, 0));
}

}  // namespace treeroute
