#pragma once

#include "model/instance.hpp"
#include "support/random.hpp"

namespace treeroute::test {

/// A connected network with `extra_edges` more than a tree, some of them loops or parallel. Its shape and its kind of
/// weights (zero, tied, spread or fractional) vary with the draw.
std::shared_ptr<const Network> random_network(Random& random, int nodes, int extra_edges);

enum class Kind { kCtr, kCmtr, kCnd, kSteiner, kCmst };
constexpr Kind kEveryKind[] = {Kind::kCtr, Kind::kCmtr, Kind::kCnd, Kind::kSteiner};

/// A feasible instance on a random network, with unit or varied demands (zero among them) and small capacities.
Instance random_instance(Random& random, Kind kind, int nodes, int extra_edges, int terminals);

/// A trench price, and a few cables where the problem takes them. Half of the tariffs have fractional prices.
Tariff random_tariff(Random& random, Kind kind);

}  // namespace treeroute::test
