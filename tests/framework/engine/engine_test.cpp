#include "engine/engine.hpp"

#include <boost/test/unit_test.hpp>

#include "model/routes.hpp"
#include "support/brute_force.hpp"
#include "support/solving.hpp"
#include "verify/verifier.hpp"

using namespace treeroute;
using namespace treeroute::test;

BOOST_AUTO_TEST_SUITE(engine_test)

BOOST_AUTO_TEST_CASE(ratio_and_bound_hold_against_brute_force) {
  Random random(11);
  for (const Kind kind : kEveryKind) {
    for (int trial = 0; trial < 150; ++trial) {
      const Problem problem = as_problem(random_instance(random, kind, random.between(2, 8), random.below(6), 5), kind);
      const double optimum = brute_force_optimum(problem.instance);
      Settings settings = settings_with(Improvement::kOff);
      settings.oracle = trial % 2 == 0 ? "mst" : "mehlhorn";
      if (kind == Kind::kCnd && trial % 3 == 0) settings.algorithm = Algorithm::kLightTree;
      const Result result = solve(problem, settings);
      BOOST_REQUIRE(at_most(result.lower_bound, optimum) && at_most(optimum, result.cost()));
      BOOST_REQUIRE(at_most(result.certificate.value(), result.guarantee.value() * optimum));
      BOOST_REQUIRE(!result.optimal || at_most(result.cost(), optimum));
    }
  }
}

BOOST_AUTO_TEST_CASE(certificate_holds_and_routes_survive_being_listed) {
  Random random(12);
  for (const Kind kind : kEveryKind) {
    for (int trial = 0; trial < 500; ++trial) {
      const int nodes = random.between(1, 60);
      const Problem problem =
          as_problem(random_instance(random, kind, nodes, random.below(nodes), random.below(nodes + 1)), kind);
      Settings settings = settings_with(Improvement::kOff);
      if (kind == Kind::kCnd && trial % 3 == 0) settings.algorithm = Algorithm::kLightTree;
      const Result result = solve(problem, settings);
      const double d =
          distance_term(problem.instance, shortest_paths(*problem.instance.network, {problem.instance.sink}));
      BOOST_REQUIRE(at_most(result.cost(), settings.algorithm == Algorithm::kLightTree
                                               ? 2 * result.tree.cost + 3 * d
                                               : result.tree.cost + problem.plan.distance_factor * d));
      RouteWalker walker(result.design);
      std::vector<Route> routes(result.design.route_count());
      for (int route = 0; route < result.design.route_count(); ++route) routes[route] = walker.route(route);
      verify(problem.instance, design_of_listed_routes(problem.instance, routes), result.installation);
    }
  }
}

BOOST_AUTO_TEST_CASE(each_problem_has_its_guarantee) {
  const auto guarantee = [](Kind kind, const Rules& rules, Amount second_demand,
                            Algorithm algorithm = Algorithm::kCover) {
    Settings settings = settings_with(Improvement::kOff);
    settings.algorithm = algorithm;
    const Instance instance = make_instance(3, {{0, 1, 1}, {1, 2, 1}}, {{1, 2}, {2, second_demand}}, rules);
    return solve(as_problem(instance, kind), settings).guarantee.value();
  };
  BOOST_TEST(guarantee(Kind::kCtr, {LoadUnit::kTrees, 5, 2}, 2) == 4);
  BOOST_TEST(guarantee(Kind::kCtr, {LoadUnit::kTrees, 2, 2}, 2) == 3);
  BOOST_TEST(guarantee(Kind::kCmtr, {LoadUnit::kTrees, 5, 1}, 3) == 4);
  BOOST_TEST(guarantee(Kind::kSteiner, {}, 3) == 2);
  BOOST_TEST(guarantee(Kind::kCnd, {LoadUnit::kDemand, kUnlimited, 6}, 2) == 3);
  BOOST_TEST(guarantee(Kind::kCnd, {LoadUnit::kDemand, kUnlimited, 5}, 2) == 4);
  BOOST_TEST(guarantee(Kind::kCnd, {LoadUnit::kDemand, kUnlimited, 6}, 9) == 4);
  BOOST_TEST(guarantee(Kind::kCnd, {LoadUnit::kDemand, kUnlimited, 6}, 2, Algorithm::kLightTree) == 7);
}

// Listed in full, these routes would have 5 * 10^10 edges.
BOOST_AUTO_TEST_CASE(a_path_of_a_million_nodes_solves) {
  constexpr int kNodes = 1000001;
  std::vector<WeightedEdge> edges;
  std::vector<Terminal> terminals;
  double optimum = 0;
  for (int node = 1; node < kNodes; ++node) {
    edges.push_back({node - 1, node, 1});
    if (node % 10 == 0) terminals.push_back({node, 1});
    const int beyond = 100000 - (node - 1) / 10;
    const int copies = (beyond + 6) / 7;
    optimum += copies;
  }
  const Instance instance = make_instance(kNodes, edges, terminals, {LoadUnit::kDemand, kUnlimited, 7});
  BOOST_TEST(solve(as_problem(instance, Kind::kCnd), settings_with(Improvement::kOff)).cost() == optimum);
}

BOOST_AUTO_TEST_CASE(a_raised_stop_flag_still_gives_a_verified_design) {
  Random random(13);
  const Problem problem = as_problem(random_instance(random, Kind::kCtr, 300, 600, 100), Kind::kCtr);
  const std::atomic<bool> stop{true};
  Settings settings = settings_with(Improvement::kSearch);
  settings.bound = BoundEffort::kStrong;
  settings.stop = &stop;
  const Result result = solve(problem, settings);
  BOOST_TEST(result.interrupted);
  BOOST_TEST(result.moves == 0);
  BOOST_TEST(result.cost() == solve(problem, settings_with(Improvement::kOff)).cost());
}

BOOST_AUTO_TEST_SUITE_END()
