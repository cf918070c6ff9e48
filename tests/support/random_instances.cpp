#include "support/random_instances.hpp"

#include <cmath>
#include <numeric>

namespace treeroute::test {

std::shared_ptr<const Network> random_network(Random& random, int nodes, int extra_edges) {
  const int style = random.below(5);
  const auto weight = [&]() -> double {
    if (style == 0) return random.below(3);
    if (style == 1) return 1 + random.below(2);
    if (style == 2) return 0.1 * random.between(1, 200);
    return random.between(1, 30);
  };
  const int reach = random.chance(0.5) ? nodes : random.between(1, 3);  // A short reach gives a deep tree.
  std::vector<WeightedEdge> edges;
  for (int node = 1; node < nodes; ++node) {
    edges.push_back({node, node - 1 - random.below(std::min(node, reach)), weight()});
  }
  for (int i = 0; i < extra_edges; ++i) edges.push_back({random.below(nodes), random.below(nodes), weight()});
  return std::make_shared<Network>(nodes, std::move(edges));
}

Instance random_instance(Random& random, Kind kind, int nodes, int extra_edges, int terminals) {
  Instance instance;
  instance.network = random_network(random, nodes, extra_edges);
  instance.names = std::make_shared<NodeNames>(NodeNames::numbered(nodes));
  std::vector<int> order(nodes);
  std::iota(order.begin(), order.end(), 0);
  random.shuffle(order);
  instance.sink = order.back();

  const bool unit = random.chance(0.4);
  const int capacity = unit ? random.between(1, 4) : random.between(2, 12);
  const int largest = random.between(1, kind == Kind::kCnd ? capacity + 3 : capacity);
  for (int i = 0; i < std::min(terminals, nodes - 1); ++i) {
    instance.terminals.push_back({order[i], unit ? 1 : random.between(0, largest)});
  }
  if (kind == Kind::kCtr) instance.rules = {LoadUnit::kTrees, capacity, random.between(1, 4)};
  if (kind == Kind::kCmtr) instance.rules = {LoadUnit::kTrees, capacity, 1};
  if (kind == Kind::kCmst) {
    instance.rules = {LoadUnit::kTrees, capacity, 1, true};
    const Network& network = *instance.network;
    std::vector<WeightedEdge> edges;
    edges.reserve(network.edge_count() + nodes);
    for (int edge = 0; edge < network.edge_count(); ++edge) {
      edges.push_back({network.u(edge), network.v(edge), network.weight(edge)});
    }
    for (const Terminal& terminal : instance.terminals) {
      edges.push_back({instance.sink, terminal.node, std::ceil(network.mean_weight()) * random.between(1, 6)});
    }
    instance.network = std::make_shared<Network>(nodes, std::move(edges));
  }
  if (kind == Kind::kCnd) instance.rules = {LoadUnit::kDemand, kUnlimited, capacity};
  return instance;
}

Tariff random_tariff(Random& random, Kind kind) {
  const double unit = random.chance(0.5) ? 1 : 0.3;
  const double trench = unit * random.below(8);
  if (kind != Kind::kCtr && kind != Kind::kCnd) return {{{"", 1, 1}}, trench};
  std::vector<Cable> cables;
  for (int count = random.between(1, 3); count > 0; --count) {
    cables.push_back(
        {"cable " + std::to_string(count), random.between(1, kind == Kind::kCnd ? 12 : 4), unit * random.below(7)});
  }
  return {std::move(cables), trench};
}

}  // namespace treeroute::test
