#include "improve/routing/region.hpp"

#include <boost/test/unit_test.hpp>

#include <numeric>

#include "framework/improve/search_case.hpp"
#include "improve/common/regions.hpp"
#include "improve/routing/moves.hpp"

BOOST_AUTO_TEST_SUITE(region_test)

using namespace treeroute;
using namespace treeroute::test;

/// Routes that may not share nodes are never divided.
std::vector<int> some_routes(const Design& design, Kind kind, Random& random) {
  std::vector<int> routes(design.route_count());
  std::iota(routes.begin(), routes.end(), 0);
  random.shuffle(routes);
  if (kind != Kind::kCmst) routes.resize(1 + random.below(routes.size()));
  return routes;
}

CandidateEdges all_edges(const Instance& instance) {
  return {{}, instance.network->edge_count(), false};
}

BOOST_AUTO_TEST_CASE(a_move_in_a_region_changes_the_whole_design_by_what_it_predicts) {
  Random random(21);
  int changed = 0;
  int contracted = 0;
  int exactly_pooled = 0;
  for (const Kind kind : kSearchedKinds) {
    for (int trial = 0; trial < 40; ++trial) {
      const int nodes = random.between(2, 50);
      const SearchCase posed(
          random_problem(random, kind, nodes, random.below(2 * nodes), 1 + random.below(nodes), trial % 2 == 1));
      const SharedRoutes shared(posed.instance, posed.start.design, random.below(5));
      CandidateEdges candidates = all_edges(posed.instance);
      candidates.thin = trial % 3 == 0;
      for (int edge = 0; trial % 3 == 1 && edge < candidates.edges; ++edge)
        candidates.allowed.push_back(random.chance(0.6));
      const Region region(posed.terrain, shared, some_routes(posed.start.design, kind, random), candidates, random);
      contracted += region.chain_edges.size() > region.chains.size() ? 1 : 0;
      RouteForest forest(region);
      const double offset = shared.cost - forest.loads().cost();
      Moves moves(region, forest, random);
      for (int move = 0; move < 40; ++move) {
        const double before = forest.loads().cost();
        if (moves.attempt(before + 50) && random.chance(0.6)) {
          forest.settle(true);
          changed += forest.loads().cost() != before ? 1 : 0;
        } else {
          forest.settle(false);
          BOOST_REQUIRE(forest.loads().cost() == before);
        }
        SharedRoutes edited = shared;
        BOOST_REQUIRE(region.replace(compacted(forest.to_design()), forest.loads().shifts(), kInfinity, edited));
        const double predicted = offset + forest.loads().cost();
        BOOST_REQUIRE(std::abs(edited.cost - predicted) <= 1e-9 * (1 + predicted + posed.start.cost()));
        const Design design = edited.to_design(*posed.instance.network);
        const double saved = (predicted - posed.verified_cost(design)) / (1 + predicted + posed.start.cost());
        BOOST_REQUIRE(saved >= -1e-9);
        BOOST_REQUIRE(saved <= 1e-9 || shared.pools);
        exactly_pooled += shared.pools && saved <= 1e-9 && forest.loads().cost() != before ? 1 : 0;
        BOOST_REQUIRE(kind != Kind::kSteiner || design.route_count() == 1);
      }
    }
  }
  BOOST_TEST(changed > 400);
  BOOST_TEST(contracted > 40);
  BOOST_TEST(exactly_pooled > 100);
}

/// Two terminals, 1 and 2, each with a dear edge to the sink and a cheap way through node 3, whose own route leaves
/// room for one more on its copy.
BOOST_AUTO_TEST_CASE(the_second_of_two_regions_that_count_on_the_same_room_is_refused) {
  const Instance instance = make_instance(4, {{0, 1, 5}, {0, 2, 5}, {1, 3, 1}, {2, 3, 1}, {0, 3, 10}},
                                          {{1, 1}, {2, 1}, {3, 1}}, {LoadUnit::kTrees, 1, 2});
  const ShortestPaths from_sink = shortest_paths(*instance.network, {0});
  const Tuning tuning;
  const Terrain terrain(instance, from_sink, RootedTree(*instance.network, {2, 3, 4}, 0), tuning, 1);
  SharedRoutes shared(instance, design_from_routes(instance, {{{0}, {0}}, {{1}, {1}}, {{2}, {4}}}), kStem);
  Random random(1);
  std::vector<Region> regions;
  for (const int route : {0, 1}) regions.emplace_back(terrain, shared, std::vector{route}, all_edges(instance), random);
  for (const Region& region : regions) {
    RouteForest forest(region);
    Moves moves(region, forest, random);
    const double before = forest.loads().cost();
    for (int move = 0; move < 50; ++move) forest.settle(moves.attempt(forest.loads().cost()));
    BOOST_REQUIRE(forest.loads().cost() < before);
    BOOST_TEST(region.replace(forest.to_design(), forest.loads().shifts(), 0, shared) == (&region == &regions[0]));
  }
  const Design design = shared.to_design(*instance.network);
  verify(instance, design, install(instance, design));
  BOOST_TEST(install(instance, design).cost == 16);
}

/// The cost of the whole design after a descent in a region of these routes, with ruins of one terminal and
/// without the hidden edges.
double cost_after_descent(const Instance& instance, const std::vector<Route>& routes, const std::vector<int>& tree,
                          const std::vector<int>& chosen, const std::vector<int>& hidden = {}) {
  const Network& network = *instance.network;
  const ShortestPaths from_sink = shortest_paths(network, {0});
  Tuning tuning;
  tuning.largest_ruin = 0;
  const Terrain terrain(instance, from_sink, RootedTree(network, tree, 0), tuning, 1);
  SharedRoutes shared(instance, design_from_routes(instance, routes), kStem);
  Random random(1);
  CandidateEdges candidates = all_edges(instance);
  if (!hidden.empty()) candidates.allowed.assign(candidates.edges, true);
  for (const int edge : hidden) candidates.allowed[edge] = false;
  const Region region(terrain, shared, chosen, candidates, random);
  RouteForest forest(region);
  Moves moves(region, forest, random);
  for (int move = 0; move < 1000; ++move) {
    const double before = forest.loads().cost();
    forest.settle(moves.attempt(before) && forest.loads().cost() <= before);
  }
  BOOST_REQUIRE(region.replace(forest.to_design(), forest.loads().shifts(), 0, shared));
  const Design design = shared.to_design(network);
  const Installation installation = install(instance, design);
  verify(instance, design, installation);
  return installation.cost;
}

BOOST_AUTO_TEST_CASE(a_route_moves_only_to_candidate_edges) {
  const Instance instance =
      make_instance(4, {{0, 1, 10}, {1, 2, 1}, {0, 2, 1}, {1, 3, 2}, {0, 3, 2}}, {{1, 1}}, {LoadUnit::kTrees, 1, 1});
  BOOST_TEST(cost_after_descent(instance, {{{0}, {0}}}, {1, 2}, {0}) == 2);
  BOOST_TEST(cost_after_descent(instance, {{{0}, {0}}}, {1, 2}, {0}, {2}) == 4);
}

/// The first terminal's trunk passes the second at node 2, and then takes a detour instead of sharing its copy.
BOOST_AUTO_TEST_CASE(a_region_shifts_the_trunk_of_a_route_that_is_not_its_own) {
  std::vector<WeightedEdge> edges{{0, 1, 10}, {1, 2, 6}, {0, 2, 5}};
  Route first{{0}, {0, 1}};
  const int far = add_stem(2, edges, first);
  std::vector<int> tree(edges.size() - 1);
  std::iota(tree.begin(), tree.end(), 1);
  const Instance instance = make_instance(far + 1, edges, {{far, 1}, {2, 1}}, {LoadUnit::kTrees, 1, 2});
  BOOST_TEST(cost_after_descent(instance, {first, {{1}, {2}}}, tree, {1}) == kStem + 5);
}

/// Three full routes each serve a leaf that lies beside the next one's hub. No two can trade, and a ruin of one
/// terminal finds no room.
BOOST_AUTO_TEST_CASE(full_routes_hand_pieces_on_around_a_cycle) {
  std::vector<WeightedEdge> edges;
  std::vector<Terminal> terminals;
  std::vector<Route> routes;
  for (int hub = 1; hub <= 3; ++hub) {
    const int first = static_cast<int>(edges.size());
    edges.insert(edges.end(), {{0, hub, 100}, {hub, hub + 3, 10}, {hub % 3 + 1, hub + 3, 9}});
    terminals.insert(terminals.end(), {{hub, 3}, {hub + 3, 2}});
    routes.push_back({{2 * hub - 2, 2 * hub - 1}, {first, first + 1}});
  }
  const Instance instance = make_instance(7, edges, terminals, {LoadUnit::kTrees, 5, 1});
  BOOST_TEST(cost_after_descent(instance, routes, {0, 1, 3, 4, 6, 7}, {0, 1, 2}) == 3 * (100 + 9));
}

BOOST_AUTO_TEST_CASE(regions_share_out_all_units_evenly) {
  Random random(25);
  const SearchCase posed(random_problem(random, Kind::kCmtr, 400, 400, 300));
  Units units;
  for (int terminal = 0; terminal < 300; terminal += 3) units.push_back({terminal, terminal + 1, terminal + 2});
  const auto regions = split_into_regions(posed.terrain.neighbours, units, 40, 16, {1000, kInfinity}, random);
  BOOST_REQUIRE(regions.size() == 6U);
  std::vector<int> times(units.size(), 0);
  double moves = 0;
  for (const Share& region : regions) {
    BOOST_TEST((region.units.size() >= 15U && region.units.size() <= 18U));
    BOOST_TEST(std::abs(region.allowed.moves - 10.0 * region.units.size()) <= 1);
    moves += region.allowed.moves;
    for (const int unit : region.units) ++times[unit];
  }
  BOOST_TEST(moves == 1000);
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
