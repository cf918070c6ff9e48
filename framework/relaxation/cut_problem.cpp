#include "relaxation/cut_problem.hpp"

#include <cmath>
#include <numeric>

#include "relaxation/potentials.hpp"
#include "relaxation/price_floor.hpp"

namespace treeroute {
namespace {

/// An upper bound on the demand of one tree: the largest sum of demands within kappa, where that is cheap to find.
Amount fullest_route(const Instance& instance) {
  constexpr Amount kSubsetSumWork = 2'000'000;
  Amount unit = 0;
  for (const Terminal& terminal : instance.terminals) unit = std::gcd(unit, terminal.demand);
  if (unit == 0) return 1;
  Amount room = instance.rules.route_capacity / unit;
  if (room > kSubsetSumWork / instance.terminal_count()) return room * unit;
  std::vector<char> is_sum(room + 1, 0);
  is_sum[0] = 1;
  for (const Terminal& terminal : instance.terminals) {
    const Amount size = terminal.demand / unit;
    for (Amount sum = room; sum >= size; --sum) is_sum[sum] |= is_sum[sum - size];
  }
  while (is_sum[room] == 0) --room;
  return room * unit;
}

}  // namespace

CutProblem with_copies_of(const Instance& instance, Amount load) {
  // Copies pool their capacity for demand, so only a tree's capacity can be tightened.
  WideAmount capacity = load;
  if (instance.rules.unit == LoadUnit::kTrees) capacity *= fullest_route(instance);
  CutProblem problem{*instance.network, instance.sink, instance.terminals,
                     static_cast<Amount>(std::min<WideAmount>(capacity, kMaxAmount))};
  problem.single_routes = instance.rules.unit == LoadUnit::kTrees && load == 1;
  return problem;
}

double product_below(double first, double second) {
  const double product = first * second;
  // Among the denormal numbers the error itself may round to 0.
  const bool may_be_above = std::fma(first, second, -product) < 0 || (product < 0x1p-900 && second != 1);
  return may_be_above ? std::nextafter(product, 0.0) : product;
}

Amount CutProblem::total_demand() const {
  Amount total = 0;
  for (const Terminal& terminal : terminals) total += terminal.demand;
  return total;
}

std::vector<int> CutProblem::terminal_nodes() const {
  std::vector<int> nodes;
  nodes.reserve(terminals.size());
  for (const Terminal& terminal : terminals) nodes.push_back(terminal.node);
  return nodes;
}

CutProblem cut_problem(const Instance& instance) {
  return with_copies_of(instance, instance.rules.copy_capacity);
}

CutProblem priced_cut_problem(const Instance& instance, const ShortestPaths& from_sink) {
  if (instance.rules.tariff.counts_copies()) return cut_problem(instance);
  const CutProblem unit = with_copies_of(instance, 1);
  const Amount most_load = instance.rules.unit == LoadUnit::kTrees ? instance.terminal_count() : unit.total_demand();
  const PriceFloor floor = price_floor(instance.rules.tariff, most_load, shortest_paths_weight(unit, from_sink, {}),
                                       distance_sum(unit, from_sink));
  CutProblem problem = with_copies_of(instance, floor.capacity);
  // Copies that cost next to nothing beside the trench would only coarsen the ticks.
  constexpr double kLeastCopyShare = 1e-9;
  if (floor.copy <= kLeastCopyShare * floor.trench)
    return {unit.network, unit.root, unit.terminals, kMaxAmount, 0, floor.trench};
  problem.scale = floor.copy;
  problem.trench = floor.trench / floor.copy;
  if (std::fma(problem.trench, floor.copy, -floor.trench) > 0) problem.trench = std::nextafter(problem.trench, 0.0);
  problem.single_routes = problem.single_routes && problem.trench == 0;
  return problem;
}

double distance_sum(const CutProblem& problem, const ShortestPaths& from_root) {
  long double total = 0;
  for (const auto& [node, demand] : problem.terminals)
    total += static_cast<long double>(demand) * from_root[node].distance;
  // Each distance is a sum of fewer terms than there are nodes.
  return rounded_down(total / problem.capacity * (1 - 0x1p-52L * (problem.network.node_count() + 4)));
}

CutProblem steiner_cut_problem(const Network& network, const std::vector<int>& terminals, int root) {
  CutProblem problem{network, root, {}, kMaxAmount};
  for (const int node : terminals) {
    if (node != root) problem.terminals.push_back({node, 1});
  }
  return problem;
}

}  // namespace treeroute
