#include "improve/routing/region.hpp"

#include <boost/test/unit_test.hpp>

#include <numeric>

#include "framework/improve/search_case.hpp"
#include "improve/regions.hpp"
#include "improve/routing/moves.hpp"

BOOST_AUTO_TEST_SUITE(region_test)

using namespace treeroute;
using namespace treeroute::test;

std::vector<int> some_routes(const Design& design, Random& random) {
  std::vector<int> routes(design.route_count());
  std::iota(routes.begin(), routes.end(), 0);
  random.shuffle(routes);
  routes.resize(1 + random.below(routes.size()));
  return routes;
}

BOOST_AUTO_TEST_CASE(a_move_in_a_region_changes_the_whole_design_by_what_it_predicts) {
  Random random(21);
  int changed = 0;
  int contracted = 0;
  for (const Kind kind : kSearchedKinds) {
    for (int trial = 0; trial < 40; ++trial) {
      const int nodes = random.between(2, 50);
      const SearchCase posed(
          random_problem(random, kind, nodes, random.below(2 * nodes), 1 + random.below(nodes), trial % 2 == 1));
      const SharedRoutes shared(posed.instance, posed.start.design);
      const Region region(posed.terrain, posed.instance, shared, some_routes(posed.start.design, random),
                          trial % 3 == 0, random);
      contracted += region.chain_edges.size() > region.chains.size() ? 1 : 0;
      RouteForest forest(region);
      const double offset = posed.start.cost() - forest.loads().cost();
      Moves moves(region, forest, random);
      for (int move = 0; move < 40; ++move) {
        const double before = forest.loads().cost();
        if (moves.attempt(before + 50) && random.chance(0.6)) {
          forest.commit();
          changed += forest.loads().cost() != before ? 1 : 0;
        } else {
          forest.undo();
          BOOST_REQUIRE(forest.loads().cost() == before);
        }
        SharedRoutes edited = shared;
        BOOST_REQUIRE(region.replace(compacted(forest.to_design()), kInfinity, *posed.instance.network, edited));
        const double predicted = offset + forest.loads().cost();
        BOOST_REQUIRE(std::abs(edited.cost - predicted) <= 1e-9 * (1 + predicted + posed.start.cost()));
        const Design design = edited.release();
        BOOST_REQUIRE(std::abs(posed.verified_cost(design) - predicted) <= 1e-9 * (1 + predicted + posed.start.cost()));
        BOOST_REQUIRE(kind != Kind::kSteiner || design.route_count() == 1);
      }
    }
  }
  BOOST_TEST(changed > 400);
  BOOST_TEST(contracted > 40);
}

/// Two terminals, 1 and 2, each with a dear edge to the sink and a cheap way through node 3.
BOOST_AUTO_TEST_CASE(the_second_of_two_regions_that_count_on_the_same_thing_is_refused) {
  for (const bool disjoint : {false, true}) {
    // Unless they are disjoint, a third route from node 3 leaves room for one more on its copy.
    const Instance instance =
        make_instance(4, {{0, 1, 5}, {0, 2, 5}, {1, 3, 1}, {2, 3, 1}, {0, 3, disjoint ? 1.0 : 10.0}},
                      disjoint ? std::vector<Terminal>{{1, 1}, {2, 1}} : std::vector<Terminal>{{1, 1}, {2, 1}, {3, 1}},
                      {LoadUnit::kTrees, 1, disjoint ? 1 : 2, disjoint});
    std::vector<Route> routes{{{0}, {0}}, {{1}, {1}}, {{2}, {4}}};
    routes.resize(instance.terminals.size());
    const ShortestPaths from_sink = shortest_paths(*instance.network, {0});
    const Terrain terrain(instance, from_sink, RootedTree(*instance.network, {2, 3, 4}, 0), 1);
    SharedRoutes shared(instance, design_from_routes(instance, routes));
    Random random(1);
    std::vector<Region> regions;
    for (const int route : {0, 1}) regions.emplace_back(terrain, instance, shared, std::vector{route}, false, random);
    for (const Region& region : regions) {
      RouteForest forest(region);
      Moves moves(region, forest, random);
      const double before = forest.loads().cost();
      for (int move = 0; move < 50; ++move) moves.attempt(forest.loads().cost()) ? forest.commit() : forest.undo();
      BOOST_REQUIRE(forest.loads().cost() < before);
      BOOST_TEST(region.replace(forest.to_design(), 0, *instance.network, shared) == (&region == &regions[0]));
    }
    const Design design = shared.release();
    verify(instance, design, install(instance, design));
    BOOST_TEST(install(instance, design).cost == (disjoint ? 7 : 16));
  }
}

BOOST_AUTO_TEST_CASE(regions_share_out_all_units_evenly) {
  Random random(25);
  const SearchCase posed(random_problem(random, Kind::kCmtr, 400, 400, 300));
  Units units;
  for (int terminal = 0; terminal < 300; terminal += 3) units.push_back({terminal, terminal + 1, terminal + 2});
  const auto regions = split_into_regions(posed.terrain.neighbours, units, 6, random);
  BOOST_REQUIRE(regions.size() == 6U);
  std::vector<int> times(units.size(), 0);
  for (const std::vector<int>& region : regions) {
    BOOST_TEST((region.size() >= 15U && region.size() <= 18U));
    for (const int unit : region) ++times[unit];
  }
  BOOST_TEST((times == std::vector<int>(units.size(), 1)));
}

BOOST_AUTO_TEST_CASE(compacting_shares_equal_paths_and_drops_unused_links) {
  const Instance instance =
      make_instance(5, {{0, 1, 1}, {1, 2, 1}, {1, 3, 1}, {3, 4, 1}}, {{2, 1}, {3, 1}}, {LoadUnit::kTrees, 1, 1});
  const Design apart = design_from_routes(instance, {{{0}, {0, 1}}, {{1}, {0, 2, 3}}});
  BOOST_TEST(apart.link_count() == 6);
  BOOST_TEST(compacted(apart).link_count() == 4);
  BOOST_TEST(install(instance, compacted(apart)).cost == 4);
}

BOOST_AUTO_TEST_SUITE_END()
