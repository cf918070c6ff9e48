#include "bounds/layers/sink_multipliers.hpp"

#include <numeric>

#include "graph/disjoint_sets.hpp"
#include "graph/min_heap.hpp"
#include "graph/shortest_paths.hpp"
#include "relaxation/subgradient.hpp"

namespace treeroute {
namespace {

/// The search for multipliers first aims to gain this share of what the customers pay, and ends at the second.
constexpr double kFirstMultiplierGain = 0.01;
constexpr double kLastMultiplierGain = 1e-5;

/// The least charge at which the sinks that it pays for can supply the customers that it leaves. Infinite if none.
double clearing_charge(const PricedCore& core, const std::vector<double>& break_even,
                       const std::vector<double>& spread) {
  std::vector<std::pair<double, double>> reliefs;
  double excess = 0;
  for (std::size_t index = 0; index < core.customers.size(); ++index) {
    excess += reliefs.emplace_back(break_even[index], core.customers[index].demand).second;
  }
  for (std::size_t sink = 0; sink < spread.size(); ++sink) reliefs.emplace_back(spread[sink], core.sinks[sink].supply);
  std::sort(reliefs.begin(), reliefs.end());
  for (const auto& [charge, demand] : reliefs) {
    if ((excess -= demand) <= 0) return std::max(charge, 0.0);
  }
  return kInfinity;
}

/// The Lagrangian of the supplies: each customer takes the cheapest way to a sink at the floor's last slope, or stays
/// out. `excess` receives each sink's load less its supply.
double charged_flow(const PricedCore& core, const std::vector<double>& break_even,
                    const std::vector<double>& multipliers, std::vector<double>& excess) {
  const Network& network = core.network();
  ShortestPaths labels(network.node_count());
  labels[core.root()].distance = 0;
  MinHeap heap;
  const auto reach = [&](int node, double distance, int sink) {
    if (distance >= labels[node].distance) return;
    labels[node] = {distance, kNone, sink};
    heap.push(distance, node);
  };
  double value = 0;
  for (int sink = 0; sink < static_cast<int>(core.sinks.size()); ++sink) {
    reach(core.sinks[sink].node, multipliers[sink], sink);
    excess[sink] = -static_cast<double>(core.sinks[sink].supply);
    value += core.sinks[sink].opening + multipliers[sink] * excess[sink];
  }
  while (!heap.empty()) {
    const auto [distance, node] = heap.pop();
    if (distance > labels[node].distance) continue;
    for (const Arc& arc : network.arcs(node))
      reach(arc.head, distance + core.floor.last_slope * core.lengths[arc.edge], labels[node].source);
  }
  for (std::size_t index = 0; index < core.customers.size(); ++index) {
    const PathLabel& label = labels[core.customers[index].node];
    const auto demand = static_cast<double>(core.customers[index].demand);
    value += demand * std::clamp(break_even[index], 0.0, label.distance);
    if (label.distance < break_even[index]) excess[label.source] += demand;
  }
  return value;
}

}  // namespace

// Horn's rule: the block with the best profit for each unit of demand is served whenever its parent is, so they merge.
std::vector<double> break_even_charges(const RootedTree& tree, const std::vector<double>& costs,
                                       const std::vector<Customer>& customers) {
  constexpr double kLeastDemand = 1e-9;
  struct Block {
    double profit;
    double demand;
    int parent;

    double key() const { return -profit / demand; }
  };
  std::vector<Block> blocks;
  blocks.reserve(tree.size() + customers.size());
  for (int vertex = 0; vertex < tree.size(); ++vertex)
    blocks.push_back({-costs[vertex], kLeastDemand, tree.parent(vertex)});
  for (const Customer& customer : customers) {
    blocks.push_back({customer.prize - customer.paid, static_cast<double>(customer.demand) + kLeastDemand,
                      std::max(0, tree.vertex_of(customer.node))});
  }
  const int count = static_cast<int>(blocks.size());
  MinHeap heap;
  for (int index = 1; index < count; ++index) heap.push(blocks[index].key(), index);
  DisjointSets merged(count);
  std::vector<int> top(count);
  std::iota(top.begin(), top.end(), 0);
  std::vector<int> joined(count, kNone);
  while (!heap.empty()) {
    const auto [key, index] = heap.pop();
    if (joined[index] != kNone || key != blocks[index].key()) continue;
    const int parent = joined[index] = top[merged.find(blocks[index].parent)];
    merged.unite(index, parent);
    top[merged.find(index)] = parent;
    if (parent == 0) continue;
    blocks[parent].profit += blocks[index].profit;
    blocks[parent].demand += blocks[index].demand;
    heap.push(blocks[parent].key(), parent);
  }
  // A block joins an earlier one, and shares its fate.
  std::vector<double> charges(count, 0);
  for (int index = 1; index < count; ++index)
    charges[index] = joined[index] == 0 ? -blocks[index].key() : charges[joined[index]];
  return {charges.begin() + tree.size(), charges.end()};
}

std::vector<double> sink_multipliers(const PricedCore& core, const std::vector<double>& break_even, int steps,
                                     const Deadline& deadline) {
  std::vector<double> spread;
  for (const CoreSink& sink : core.sinks)
    spread.push_back(sink.opening / std::max(static_cast<double>(sink.supply), 0.5));
  const double level = clearing_charge(core, break_even, spread);
  if (spread.empty() || level == kInfinity) return spread;
  std::vector<double> start = spread;
  for (double& multiplier : start) multiplier = std::max(multiplier, level);
  std::vector<double> excess(spread.size());
  const double first = charged_flow(core, break_even, start, excess);
  SubgradientSearch search(start, spread, kFirstMultiplierGain * first);
  search.step(first, excess);
  for (int step = 1; step < steps && search.gain() > kLastMultiplierGain * first && !deadline.expired(); ++step)
    search.step(charged_flow(core, break_even, search.trial(), excess), excess);
  return search.best();
}

}  // namespace treeroute
