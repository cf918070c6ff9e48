#pragma once

#include <cmath>

#include "support/random_instances.hpp"

namespace treeroute::test {

/// The same network with other weights.
template <class Change>
std::shared_ptr<const Network> reweighted(const Network& network, Change change) {
  std::vector<WeightedEdge> edges;
  edges.reserve(network.edge_count());
  for (int edge = 0; edge < network.edge_count(); ++edge) {
    edges.push_back({network.u(edge), network.v(edge), change(network.weight(edge))});
  }
  return std::make_shared<Network>(network.node_count(), std::move(edges));
}

/// A tiny instance at the edges of what is legal: weights that are huge, tiny or both, demands that are all zero or
/// that fill 62 bits, and capacities that are nearly met or have no limit.
inline Instance awkward_instance(Random& random, Kind kind) {
  const int nodes = random.between(2, 9);
  const int extra_edges = random.below(7);
  Instance instance = random_instance(random, kind, nodes, extra_edges, random.between(1, 5));
  const int style = random.below(8);
  instance.network = reweighted(*instance.network, [&](double weight) {
    if (style == 0) return std::floor(weight * 0x1p41) + random.below(3);
    if (style == 1) return random.chance(0.3) ? kMaxExactCost - random.below(3) : std::floor(weight);
    if (style == 2) return weight * 1e-200;
    if (style == 3) return std::floor(weight) * std::numeric_limits<double>::denorm_min();
    if (style == 4) return std::ldexp(weight, random.between(-60, 45));
    if (style == 5) return random.chance(0.5) ? 0 : weight / 2;
    return weight;
  });

  Rules& rules = instance.rules;
  Amount& capacity = rules.unit == LoadUnit::kDemand ? rules.copy_capacity : rules.route_capacity;
  const int amounts = random.below(6);
  if (amounts == 0) {
    for (Terminal& terminal : instance.terminals) terminal.demand = 0;
  } else if (amounts == 1 && kind != Kind::kSteiner) {
    const Amount scale = random.pick<Amount>({1'000, 1'000'000'000, Amount{1} << 55});
    capacity *= scale;
    rules.set_tariff(rules.copy_capacity);
    for (Terminal& terminal : instance.terminals) {
      terminal.demand = std::clamp<Amount>(terminal.demand * scale + random.between(-1, 1), 0,
                                           kind == Kind::kCnd ? kMaxAmount : capacity);
    }
  } else if (amounts == 2 && kind == Kind::kCtr) {
    if (random.chance(0.5)) rules.route_capacity = kUnlimited;
    if (random.chance(0.5)) rules.set_tariff(kMaxAmount);
  } else if (amounts == 2 && kind == Kind::kCnd) {
    for (Terminal& terminal : instance.terminals) terminal.demand *= random.pick<Amount>({1, 1'000, 1'000'000'000'000});
  }
  return instance;
}

}  // namespace treeroute::test
