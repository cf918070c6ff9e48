#include "improve/routing/trunk_pool.hpp"

#include <boost/test/unit_test.hpp>

#include "framework/improve/search_case.hpp"
#include "improve/routing/shared_routes.hpp"

BOOST_AUTO_TEST_SUITE(trunk_pool_test)

using namespace treeroute;
using namespace treeroute::test;

/// Sends some trunks around the cycle that an edge closes with the shortest paths. That may pass the sink, cancel other
/// trunks, or cross the routes themselves.
void circulate(const SearchCase& posed, int edge, int count, std::vector<EdgeUse>& uses) {
  const Network& network = *posed.instance.network;
  uses[edge].flow += directed(count, network.u(edge), network.v(edge));
  for (auto [node, toward_sink] : {std::pair{network.v(edge), count}, std::pair{network.u(edge), -count}}) {
    while (node != posed.instance.sink) {
      const int step = posed.from_sink[node].edge;
      const int next = network.opposite(step, node);
      uses[step].flow += directed(toward_sink, std::exchange(node, next), next);
    }
  }
}

BOOST_AUTO_TEST_CASE(any_flow_from_the_hubs_gives_feasible_routes_within_its_loads) {
  Random random(31);
  int pooled = 0;
  int shortened = 0;
  for (int trial = 0; trial < 200; ++trial) {
    const int nodes = random.between(3, 40);
    const SearchCase posed(random_problem(random, Kind::kCtr, nodes, nodes, 1 + random.below(nodes), trial % 2 == 1));
    const Network& network = *posed.instance.network;
    SharedRoutes shared(posed.instance, posed.start.design, trial % 5);
    if (!shared.pools) continue;
    ++pooled;
    BOOST_REQUIRE(at_most(shared.cost, posed.start.cost()));
    BOOST_REQUIRE(at_most(posed.verified_cost(shared.to_design(network)), shared.cost));
    for (int cycle = 0; cycle < 4; ++cycle)
      circulate(posed, random.below(network.edge_count()), random.between(-3, 3), shared.uses);
    const Design design = shared.to_design(network);
    const Installation installation = install(posed.instance, design);
    verify(posed.instance, design, installation);
    BOOST_REQUIRE(design.route_count() == posed.start.design.route_count());
    for (const InstalledEdge& installed : installation.edges) {
      BOOST_REQUIRE(installed.load <= shared.uses[installed.edge].total());
      shortened += installed.load < shared.uses[installed.edge].total() ? 1 : 0;
    }
  }
  BOOST_TEST(pooled > 100);
  BOOST_TEST(shortened > 100);
}

/// Two trunks pass each other on the edge between nodes 1 and 2.
BOOST_AUTO_TEST_CASE(opposite_trunks_cancel) {
  std::vector<WeightedEdge> edges{{0, 1, 4}, {0, 2, 5}, {1, 2, 7}};
  std::vector<Route> routes{{{0}, {2, 1}}, {{1}, {2, 0}}};
  const int first = add_stem(1, edges, routes[0]);
  const int second = add_stem(2, edges, routes[1]);
  const Instance instance = make_instance(second + 1, edges, {{first, 1}, {second, 1}}, {LoadUnit::kTrees, 1, 2});
  const SharedRoutes shared(instance, design_from_routes(instance, routes), kStem);
  BOOST_TEST(shared.cost == 2 * kStem + 4 + 5);
  BOOST_TEST(install(instance, shared.to_design(*instance.network)).cost == shared.cost);
}

BOOST_AUTO_TEST_CASE(paths_of_unequal_demands_are_not_pooled) {
  const auto pools = [](Amount demand) {
    return pools_trunks(
        make_instance(3, {{0, 1, 1}, {1, 2, 1}}, {{1, 1}, {2, demand}}, {LoadUnit::kDemand, kUnlimited, 4}));
  };
  BOOST_TEST(pools(1));
  BOOST_TEST(!pools(2));
  BOOST_TEST(!pools(0));
}

BOOST_AUTO_TEST_SUITE_END()
