#include "support/solving.hpp"

namespace treeroute::test {

Problem as_problem(const Instance& instance, Kind kind) {
  Dataset dataset;
  dataset.network = instance.network;
  dataset.names = instance.names;
  dataset.sinks = instance.sinks();
  for (const auto& [node, demand] : instance.terminals) dataset.terminals.push_back({node, Decimal(demand)});
  const char* const names[] = {"ctr", "cmtr", "cnd", "steiner", "cmst"};
  const Tariff& tariff = instance.rules.tariff;
  ProblemOptions options{
      names[static_cast<int>(kind)], Decimal(instance.rules.route_capacity), {}, {}, tariff.trench()};
  for (const auto& [name, capacity, cost] : tariff.cables()) {
    if (name.empty()) {
      options.lambda = Decimal(capacity);
    } else {
      options.cables.push_back({name, Decimal(capacity), cost});
    }
  }
  return configure(dataset, options);
}

Settings settings_with(Improvement improvement) {
  Settings settings;
  settings.improvement = improvement;
  settings.threads = 1;
  return settings;
}

Instance make_instance(int nodes, std::vector<WeightedEdge> edges, std::vector<Terminal> terminals, Rules rules) {
  return {std::make_shared<Network>(nodes, std::move(edges)), std::make_shared<NodeNames>(NodeNames::numbered(nodes)),
          0, std::move(terminals), std::move(rules)};
}

}  // namespace treeroute::test
