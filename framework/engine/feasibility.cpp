#include "engine/feasibility.hpp"

#include <fmt/format.h>
#include <treeroute/error.hpp>

#include "graph/disjoint_sets.hpp"

namespace treeroute {

void require_feasible(const Instance& instance) {
  const NodeNames& names = *instance.names;
  for (const auto& [node, demand] : instance.terminals) {
    if (demand <= instance.rules.route_capacity) continue;
    throw InfeasibleError(fmt::format("no solution: terminal {} has demand {}, over kappa {}", names[node],
                                      instance.unscaled(demand).to_string(),
                                      instance.unscaled(instance.rules.route_capacity).to_string()));
  }
  const Network& network = *instance.network;
  DisjointSets components(network.node_count());
  for (int edge = 0; edge < network.edge_count(); ++edge) components.unite(network.u(edge), network.v(edge));
  for (const int sink : instance.other_sinks) components.unite(sink, instance.sink);
  std::vector<int> apart;
  for (const Terminal& terminal : instance.terminals) {
    if (components.find(terminal.node) != components.find(instance.sink)) apart.push_back(terminal.node);
  }
  if (apart.empty()) return;
  throw InfeasibleError(fmt::format("no solution: terminal {} is unreachable from {}{}", names[apart.front()],
                                    instance.other_sinks.empty() ? "the sink " + names[instance.sink] : "every sink",
                                    apart.size() > 1 ? fmt::format(" ({} terminals are)", apart.size()) : ""));
}

}  // namespace treeroute
