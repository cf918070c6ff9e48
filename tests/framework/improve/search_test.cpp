#include "improve/search.hpp"

#include <boost/test/unit_test.hpp>

#include "framework/improve/search_case.hpp"
#include "support/brute_force.hpp"

BOOST_AUTO_TEST_SUITE(search_test)

using namespace treeroute;
using namespace treeroute::test;

std::vector<std::vector<int>> edges_by_route(const Design& design) {
  RouteWalker walker(design);
  std::vector<std::vector<int>> edges(design.route_count());
  for (int route = 0; route < design.route_count(); ++route) edges[route] = walker.route(route).edges;
  return edges;
}

BOOST_AUTO_TEST_CASE(search_reaches_the_optimum_of_tiny_instances_with_and_without_prices) {
  Random random(22);
  Settings settings = settings_with(Improvement::kSearch);
  settings.iterations = 5000;
  for (const Kind kind : kEveryKind) {
    for (int trial = 0; trial < 20; ++trial) {
      const Problem problem = random_problem(random, kind, 10, 7, 6, trial % 2 == 1);
      BOOST_TEST(at_most(solve(problem, settings).cost(), brute_force_optimum(problem.instance)));
    }
  }
}

BOOST_AUTO_TEST_CASE(the_search_and_the_bounds_follow_the_terms_of_each_edge) {
  Random random(29);
  Settings settings = settings_with(Improvement::kSearch);
  settings.iterations = 5000;
  settings.bound = BoundEffort::kStrong;
  int proven = 0;
  for (const Kind kind : kEveryKind) {
    for (int trial = 0; trial < 20; ++trial) {
      Problem problem = random_problem(random, kind, 8, 5, 5, trial % 2 == 1);
      problem.instance = with_edge_terms(problem.instance, random);
      problem.plan.proven = false;
      const double optimum = brute_force_optimum(problem.instance);
      const Result result = solve(problem, settings);
      BOOST_TEST((at_most(result.cost(), optimum) && at_most(optimum, result.cost())));
      BOOST_TEST(at_most(result.lower_bound, optimum));
      proven += result.optimal ? 1 : 0;
    }
  }
  BOOST_TEST(proven > 15);
}

BOOST_AUTO_TEST_CASE(search_reaches_the_proven_optimum_where_routes_may_not_share_nodes) {
  Random random(26);
  Settings searching = settings_with(Improvement::kSearch);
  searching.iterations = 5000;
  Settings exact = settings_with(Improvement::kOff);
  exact.algorithm = Algorithm::kExact;
  for (int trial = 0; trial < 20; ++trial) {
    const Problem problem = random_problem(random, Kind::kCmst, 9, 8, 6);
    const Result proven = solve(problem, exact);
    BOOST_REQUIRE(proven.optimal);
    BOOST_TEST(at_most(solve(problem, searching).cost(), proven.cost()));
  }
}

BOOST_AUTO_TEST_CASE(quick_is_never_worse_and_ignores_the_thread_count) {
  Random random(23);
  int improved = 0;
  for (const Kind kind : kSearchedKinds) {
    for (int trial = 0; trial < 2; ++trial) {
      const Problem problem = random_problem(random, kind, 40, 80, 15, trial == 0);
      const Result paper = solve(problem, settings_with(Improvement::kOff));
      Settings settings = settings_with(Improvement::kQuick);
      const Result quick = solve(problem, settings);
      BOOST_TEST(quick.cost() <= paper.cost());
      improved += quick.cost() < paper.cost() ? 1 : 0;
      settings.threads = 3;
      BOOST_TEST((edges_by_route(solve(problem, settings).design) == edges_by_route(quick.design)));
    }
  }
  BOOST_TEST(improved >= 5);
}

// At the larger size the threads share out regions, and their number then makes no difference. At the smaller, each
// runs cycles of its own.
BOOST_AUTO_TEST_CASE(a_seed_and_a_number_of_moves_reproduce_a_run) {
  Random random(24);
  for (const int nodes : {80, 1800}) {
    for (const Kind kind : {Kind::kCtr, Kind::kCnd, Kind::kCmst}) {
      const SearchCase posed(random_problem(random, kind, nodes, 2 * nodes, nodes / 2));
      const auto run = [&](int threads) {
        Gap gap(posed.instance.has_whole_costs());
        Search search(posed.instance, posed.from_sink, posed.tree, posed.tuning, 5, threads, gap, [] {});
        const CostedDesign found = search.run({posed.start.design, posed.start.installation}, {}, 3001);
        BOOST_TEST(search.moves() == 3001U);
        BOOST_TEST(posed.verified_cost(found.design) == found.cost());
        BOOST_TEST(found.cost() <= posed.start.cost());
        BOOST_TEST(at_most(found.cost(), gap.cost()));
        return edges_by_route(found.design);
      };
      BOOST_TEST((run(2) == run(nodes > 1000 ? 1 : 2)));
    }
  }
}

// The relaxation is solved only where the moves would take much longer. A share of 1 lets a short test reach it.
BOOST_AUTO_TEST_CASE(a_search_that_follows_the_relaxation_repeats_too) {
  Random random(28);
  for (const Kind kind : {Kind::kCtr, Kind::kCmtr}) {
    const SearchCase posed(random_problem(random, kind, 120, 120, 50));
    Tuning tuning;
    tuning.relaxation_share = 1;
    const auto run = [&] {
      Gap gap(posed.instance.has_whole_costs());
      Search search(posed.instance, posed.from_sink, posed.tree, tuning, 5, 2, gap, [] {});
      const CostedDesign found = search.run({posed.start.design, posed.start.installation}, {}, 30'000);
      BOOST_TEST(search.follows_relaxation());
      BOOST_TEST(found.cost() < posed.start.cost());
      return edges_by_route(found.design);
    };
    BOOST_TEST((run() == run()));
  }
}

BOOST_AUTO_TEST_CASE(parameters_are_set_by_name_and_checked) {
  Tuning tuning;
  tuning.set("stem", 2);
  BOOST_TEST(tuning.stem == 2);
  BOOST_CHECK_THROW(tuning.set("stems", 2), InputError);
  BOOST_CHECK_THROW(tuning.set("hand_on", 1.5), InputError);
}

BOOST_AUTO_TEST_SUITE_END()
