#include "support/planning_case.hpp"

#include <numeric>

namespace treeroute::test {

Problem random_planning_problem(Random& random, Kind kind, int nodes, int extra_edges, int terminals) {
  Dataset dataset;
  dataset.network = random_network(random, nodes, extra_edges);
  dataset.names = std::make_shared<NodeNames>(NodeNames::numbered(nodes));
  std::vector<int> order(nodes);
  std::iota(order.begin(), order.end(), 0);
  random.shuffle(order);
  const int sinks = random.between(1, std::clamp(nodes - 2, 1, 3));
  dataset.sinks.assign(order.begin(), order.begin() + sinks);
  const int most_demand = random.chance(0.3) ? 1 : 4;
  int total = 0;
  for (int index = sinks; index < std::min(nodes, sinks + terminals); ++index) {
    const int demand = random.chance(0.05) ? 0 : random.between(1, most_demand);
    dataset.terminals.push_back({order[index], Decimal(demand)});
    total += demand;
  }

  const char* const names[] = {"ctr", "cmtr", "cnd", "steiner", "cmst"};
  ProblemOptions options{names[static_cast<int>(kind)], {}, {}};
  const ProblemKind& posed = problem_kind(options.name);
  const int scale = std::max(1, terminals / 6);
  if (posed.takes_cables() && random.chance(0.5)) {
    const int small = random.between(1, 3);
    options.cables = {{"small", Decimal(small), 1.0 * random.between(1, 3)},
                      {"large", Decimal(scale * (small + random.between(1, 6))), 1.0 * random.between(2, 7)}};
  } else if (posed.has_lambda) {
    options.lambda = Decimal(random.between(1, 4));
  }
  if (posed.has_kappa && (!posed.disjoint || options.cables.empty() || random.chance(0.3)))
    options.kappa = Decimal((posed.disjoint ? scale : 1) * random.between(most_demand, 2 * most_demand + 2));
  if (random.chance(0.5)) options.trench = random.between(1, 5);

  if (random.chance(0.6)) {
    dataset.edge_terms.resize(dataset.network->edge_count());
    for (GivenEdgeTerms& terms : dataset.edge_terms) {
      if (random.chance(0.6)) terms.trench = random.below(6);
      if (random.chance(0.25)) terms.built = Decimal(random.between(1, 4));
    }
  }
  const double unit = std::ceil(dataset.network->mean_weight() * (2 + options.trench));
  if (random.chance(0.6)) {
    for (const NodeDemand& terminal : dataset.terminals) {
      if (random.chance(0.75)) dataset.prizes[terminal.node] = std::floor(3 * unit * random.unit());
    }
  }
  if (random.chance(0.75)) {
    for (const int sink : dataset.sinks) {
      GivenSinkTerms& terms = dataset.sink_terms[sink];
      if (random.chance(0.6)) terms.opening = std::floor(2 * unit * random.unit());
      if (random.chance(0.6)) terms.supply = Decimal(random.between(total / (2 * sinks), total + 1));
      if (kind != Kind::kCnd && random.chance(0.4))
        terms.feeders = random.chance(0.1) ? 0 : scale * random.between(1, 3);
    }
  }
  return configure(dataset, options);
}

}  // namespace treeroute::test
