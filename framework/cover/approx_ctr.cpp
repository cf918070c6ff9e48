#include "cover/approx_ctr.hpp"

#include "cover/disjoint_routes.hpp"
#include "cover/hub_paths.hpp"
#include "cover/hub_swaps.hpp"

namespace treeroute {

double distance_term(const Instance& instance, const ShortestPaths& from_sink) {
  long double total = 0;
  for (const auto& [node, demand] : instance.terminals) {
    total += static_cast<long double>(demand) * from_sink[node].distance;
  }
  return static_cast<double>(total / instance.rules.demand_per_copy());
}

std::vector<CoverTerminal> covered_terminals(const Instance& instance, const CoverPlan& plan, const RootedTree& tree,
                                             const ShortestPaths& from_sink) {
  std::vector<CoverTerminal> covered;
  for (int terminal = 0; terminal < instance.terminal_count(); ++terminal) {
    const auto [node, demand] = instance.terminals[terminal];
    if (demand <= plan.direct_above)
      covered.push_back({terminal, tree.vertex_of(node), demand, from_sink[node].distance});
  }
  return covered;
}

std::vector<int> direct_terminals(const Instance& instance, const CoverPlan& plan) {
  std::vector<int> direct;
  for (int terminal = 0; terminal < instance.terminal_count(); ++terminal) {
    if (instance.terminals[terminal].demand > plan.direct_above) direct.push_back(terminal);
  }
  return direct;
}

Design approx_ctr(const Instance& instance, const CoverPlan& plan, const RootedTree& tree,
                  const ShortestPaths& from_sink) {
  Cover cover =
      tree_cover(tree, covered_terminals(instance, plan, tree, from_sink), plan.kappa, plan.lambda);  // Step 2
  if (instance.rules.disjoint) return span_sets_apart(instance, cover);
  swap_hubs(tree, plan.lambda, cover);                                                           // Step 3
  return join_hubs_to_sink(instance, tree, from_sink, cover, direct_terminals(instance, plan));  // Step 4
}

}  // namespace treeroute
