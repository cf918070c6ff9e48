#include "improve/radial_cycle.hpp"

#include "improve/anneal_tree.hpp"
#include "improve/grouping/regroup.hpp"
#include "model/merged_sinks.hpp"
#include "model/some_terminals.hpp"

namespace treeroute {
namespace {

/// The share of the way from hot to cold that annealing skips is drawn from a range this wide. For groups it starts at
/// the second number.
constexpr double kSkippedRange = 0.5;
constexpr double kSkippedAfterGrouping = 0.3;
/// Restarts draw a factor on the temperature, which is at least this.
constexpr double kLeastHeat = 0.35;
/// With few terminals, their typical cost says little about the costliest choice, so restarts try far higher heats.
constexpr int kFewTerminals = 16;
constexpr double kMostHeatOfFew = 100;

std::vector<int> real_sinks(const Instance& instance) {
  if (!instance.has_common_root()) return {instance.sink};
  std::vector<int> sinks;
  for (const Arc& arc : instance.network->arcs(instance.sink)) sinks.push_back(arc.head);
  return sinks;
}

/// Temperatures go by the smallest cable's price, but a choice may concern the largest.
double most_heat(const Instance& instance) {
  if (instance.terminal_count() < kFewTerminals) return kMostHeatOfFew;
  const Tariff& tariff = instance.rules.tariff;
  return std::min(kMostHeatOfFew, tariff.price(0) > 0 ? tariff.price(tariff.largest_capacity()) / tariff.price(0) : 1);
}

/// The largest branch of one of the pool's trees that cost little more than its best. For the best it is unlimited.
Amount promising_capacity(const BranchPool& pool, Random& random) {
  constexpr double kPromising = 1.02;
  const auto& [largest, best] = *pool.trees().rbegin();
  std::vector<Amount> capacities;
  for (const auto& [capacity, tree] : pool.trees()) {
    if (capacity < largest && tree.cost <= kPromising * best.cost) capacities.push_back(capacity);
  }
  return capacities.empty() || random.chance(0.5) ? kUnlimited : random.pick(capacities);
}

/// With cables, the best branches may be smaller than the largest one allows, and annealing seldom opens a feeder. So
/// some cycles draw their size: a cable's, or the least with which a few more feeders carry all.
Amount drawn_capacity(const Instance& instance, Random& random) {
  const Rules& rules = instance.rules;
  const Amount largest = disjoint_capacity(rules);
  Amount heaviest = 1;
  Amount total = 0;
  for (const Terminal& terminal : instance.terminals) {
    heaviest = std::max(heaviest, terminal.demand);
    total += terminal.demand;
  }
  if (heaviest > largest) return kUnlimited;
  const auto share = [&](Amount parts) { return (total + parts - 1) / parts; };
  Amount feeders = instance.sink_terms.empty() ? instance.terminal_count() : 0;
  for (const SinkTerms& terms : instance.sink_terms)
    feeders += std::min<Amount>(terms.feeders, instance.terminal_count());
  const Amount fewest = std::max<Amount>(1, share(largest));
  const Amount drawn =
      random.chance(0.5) ? random.pick(rules.tariff.cables()).capacity : share(fewest + random.below(2 + fewest / 3));
  return std::clamp(std::max(drawn, share(std::max<Amount>(1, feeders))), heaviest, largest);
}

/// By edge: the routes that grouping finds without prices, terms and crossings. Where a feasible design is known, they
/// join its terminals to its sinks, or to those that cost nothing.
std::vector<bool> grouped_edges(const Terrain& terrain, const CostedDesign& known, bool is_first, Amount capacity,
                                Budget& budget) {
  const Instance& instance = terrain.instance;
  const Network& network = *instance.network;
  std::vector<bool> edges = edges_of(instance, known);
  std::vector<int> sinks;
  for (const int sink : real_sinks(instance)) {
    const int edge = network.find_edge(sink, instance.sink);
    if (edge == kNone || is_first || edges[edge] || network.weight(edge) == 0) sinks.push_back(sink);
  }
  std::vector<bool> served = known.design.served(instance.terminal_count());
  if (is_first || std::find(served.begin(), served.end(), true) == served.end()) {
    served.assign(served.size(), true);
    sinks = real_sinks(instance);
  }
  Instance plain{instance.network,
                 instance.names,
                 sinks.front(),
                 SomeTerminals(instance, served).instance().terminals,
                 {LoadUnit::kTrees, capacity, {}, true}};
  plain.other_sinks.assign(sinks.begin() + 1, sinks.end());
  const MergedSinks merged(plain);
  const Instance& one = merged.instance();
  if (!has_direct_edges(one)) return edges;

  const ShortestPaths from_sink = shortest_paths(*one.network, {one.sink});
  std::vector<bool> in_tree(network.edge_count(), false);
  for (int vertex = 1; vertex < terrain.tree.size(); ++vertex) in_tree[terrain.tree.parent_edge(vertex)] = true;
  std::vector<int> tree_edges;
  for (int edge = 0; edge < one.network->edge_count(); ++edge) {
    if (in_tree[merged.real_edge(edge)]) tree_edges.push_back(edge);
  }
  const RootedTree tree(*one.network, tree_edges, one.sink);
  Groups groups;
  const CostedDesign grouped = from_groups({one, from_sink, tree, terrain.tuning, budget.threads}, 1, groups, budget);
  edges.assign(edges.size(), false);
  for (const InstalledEdge& installed : grouped.installation.edges) edges[merged.real_edge(installed.edge)] = true;
  for (const Arc& arc : network.arcs(instance.sink))
    edges[arc.edge] = edges[arc.edge] || instance.is_sink_edge(arc.edge);
  return edges;
}

}  // namespace

bool can_group_first(const Instance& instance) {
  std::vector<bool> is_beside(instance.network->node_count(), false);
  for (const int sink : real_sinks(instance)) {
    for (const Arc& arc : instance.network->arcs(sink)) is_beside[arc.head] = true;
  }
  return std::all_of(instance.terminals.begin(), instance.terminals.end(),
                     [&](const Terminal& terminal) { return is_beside[terminal.node]; });
}

CostedDesign run_radial_cycle(Start start, const Terrain& terrain, const CostedDesign& known, BranchPool& pool,
                              Budget& budget) {
  const Instance& instance = terrain.instance;
  Random& random = budget.random;
  const bool is_first = pool.trees().empty();
  TreeStart from = start == Start::kTree ? fresh_tree(instance, known) : TreeStart();
  if (can_group_first(instance)) from.pool = &pool;
  if (!is_first && instance.rules.unit == LoadUnit::kDemand) {
    const bool explores = start == Start::kRouteGroups && random.chance(0.5);
    from.capacity = explores ? drawn_capacity(instance, random) : promising_capacity(pool, random);
  }
  if (start == Start::kKnown) {
    from.edges = edges_of(instance, known);
    if (from.capacity != kUnlimited) from.tree = pool.best_within(from.capacity);
    from.progress = kSkippedRange * random.unit();
  } else if (start == Start::kRouteGroups) {
    Amount capacity = std::min(from.capacity, disjoint_capacity(instance.rules));
    for (const Terminal& terminal : instance.terminals) capacity = std::max(capacity, terminal.demand);
    from.edges = budget.on_share(terrain.tuning.grouping_share,
                                 [&](Budget& part) { return grouped_edges(terrain, known, is_first, capacity, part); });
    from.progress = kSkippedAfterGrouping + kSkippedRange * random.unit();
  }
  if (start == Start::kKnown || !is_first)
    from.heat = kLeastHeat * std::pow(most_heat(instance) / kLeastHeat, random.unit());
  return anneal_tree(terrain, from, budget);
}

}  // namespace treeroute
