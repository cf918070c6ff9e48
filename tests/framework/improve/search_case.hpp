#pragma once

#include "improve/common/terrain.hpp"
#include "improve/common/tuning.hpp"
#include "model/routes.hpp"
#include "support/solving.hpp"
#include "verify/verifier.hpp"

namespace treeroute::test {

constexpr Kind kSearchedKinds[] = {Kind::kCtr, Kind::kCmtr, Kind::kCnd, Kind::kSteiner, Kind::kCmst};

constexpr int kStem = static_cast<int>(Tuning().stem);

/// A random problem, with prices if asked.
inline Problem random_problem(Random& random, Kind kind, int nodes, int extra_edges, int terminals,
                              bool priced = false) {
  Instance instance = random_instance(random, kind, nodes, extra_edges, terminals);
  if (priced) instance.rules.set_tariff(random_tariff(random, kind));
  return as_problem(instance, kind);
}

/// Gives some edges a trench price of their own, and some a capacity that is built already.
inline Instance with_edge_terms(Instance instance, Random& random) {
  std::vector<EdgeTerms> terms(instance.network->edge_count());
  for (EdgeTerms& own : terms) own = {1.0 * random.below(6), random.chance(0.3) ? random.between(1, 5) : 0};
  instance.edge_terms = std::make_shared<const std::vector<EdgeTerms>>(std::move(terms));
  return instance;
}

/// Leads a route on from a node by as many new unit edges as stay out of the pool, and returns the last new node.
inline int add_stem(int node, std::vector<WeightedEdge>& edges, Route& route) {
  int last = 0;
  for (const WeightedEdge& edge : edges) last = std::max({last, edge.u, edge.v});
  for (int step = 0; step < kStem; ++step, node = last) {
    route.edges.push_back(static_cast<int>(edges.size()));
    edges.push_back({node, ++last, 1});
  }
  return last;
}

/// A problem with all that the search starts from.
struct SearchCase {
  explicit SearchCase(Problem posed) : problem(std::move(posed)) {}

  double verified_cost(const Design& design) const {
    const Installation installation = install(instance, design);
    verify(instance, design, installation);
    return installation.cost;
  }

  const Problem problem;
  const Instance& instance = problem.instance;
  const Result start = solve(problem, settings_with(Improvement::kOff));
  const ShortestPaths from_sink = shortest_paths(*instance.network, {instance.sink});
  const RootedTree tree{*instance.network, start.tree.edges, instance.sink};
  const Tuning tuning;
  const Terrain terrain{instance, from_sink, tree, tuning, 1};
};

}  // namespace treeroute::test
