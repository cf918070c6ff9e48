#pragma once

#include <boost/test/unit_test.hpp>

#include "framework/bounds/awkward_instances.hpp"
#include "graph/shortest_paths.hpp"
#include "model/gap.hpp"
#include "model/routes.hpp"
#include "support/brute_force.hpp"

namespace treeroute::test {

/// A poor but feasible design: each terminal alone on its shortest path.
inline Design separate_paths(const Instance& instance, const ShortestPaths& from_sink) {
  std::vector<Route> routes;
  for (int terminal = 0; terminal < instance.terminal_count(); ++terminal) {
    Route& route = routes.emplace_back(Route{{terminal}, {}});
    for (int node = instance.terminals[terminal].node; node != instance.sink;) {
      route.edges.push_back(from_sink[node].edge);
      node = instance.network->opposite(route.edges.back(), node);
    }
  }
  return design_from_routes(instance, routes);
}

/// What the engine would hand to a bound, and the true optimum.
struct SmallCase {
  explicit SmallCase(const Instance& instance)
      : from_sink(shortest_paths(*instance.network, {instance.sink})),
        start(separate_paths(instance, from_sink)),
        gap(instance.has_whole_costs()),
        optimum(brute_force_optimum(instance)) {}

  /// True if a bound is at most the optimum. Only the brute force's own rounding is allowed for, and whole costs below
  /// 2^53 have none.
  bool admits(double bound) const {
    return bound <= (gap.has_whole_costs() && optimum < kMaxExactCost ? optimum : optimum * (1 + 0x1p-49));
  }

  ShortestPaths from_sink;
  Design start;
  Gap gap;
  double optimum;
};

/// Calls check(instance, small_case, random) on tiny instances of each problem in turn, plain and awkward.
template <class Check>
void for_small_cases(std::uint64_t seed, int trials, Check check) {
  Random random(seed);
  for (int trial = 0; trial < trials; ++trial) {
    const Kind kind = kEveryKind[trial % 4];
    const int nodes = random.between(2, 9);
    const int extra_edges = random.below(7);
    const Instance instance = trial % 8 < 4 ? random_instance(random, kind, nodes, extra_edges, random.between(1, 5))
                                            : awkward_instance(random, kind);
    SmallCase small(instance);
    BOOST_TEST_CONTEXT("seed " << seed << ", trial " << trial) {
      check(instance, small, random);
    }
  }
}

}  // namespace treeroute::test
