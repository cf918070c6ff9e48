#include "relaxation/dual_ascent.hpp"

#include <boost/test/unit_test.hpp>

#include "framework/bounds/small_case.hpp"
#include "relaxation/potentials.hpp"

using namespace treeroute;
using namespace treeroute::test;

BOOST_AUTO_TEST_SUITE(dual_ascent_test)

BOOST_AUTO_TEST_CASE(bounds_every_problem_at_every_work_limit) {
  Random random(1);
  for (int trial = 0; trial < 400; ++trial) {
    const Instance instance = random_instance(random, kEveryKind[trial % 4], 8, 5, 4);
    const double optimum = brute_force_optimum(instance);
    const CutProblem problem = cut_problem(instance);
    DualAscent ascent(problem, Ticks(problem, shortest_paths(problem.network, {problem.root})));
    while (!ascent.run(ascent.work() + 1, {})) BOOST_REQUIRE_LE(ascent.bound(), optimum);
    BOOST_REQUIRE_LE(ascent.bound(), optimum);
    BOOST_REQUIRE_EQUAL(ascent.bound() > 0, optimum > 0);
  }
}

BOOST_AUTO_TEST_CASE(adds_to_a_potential_at_every_work_limit) {
  for_small_cases(2, 1000, [](const Instance& instance, SmallCase& small, Random& random) {
    const CutProblem problem = cut_problem(instance);
    const Ticks ticks(problem, small.from_sink);
    DualAscent ascent(problem, ticks);
    std::vector<double> potentials = distance_potentials(ticks, small.from_sink);
    for (double& potential : potentials) potential *= random.pick<double>({NAN, -1, 0.5, 1, 1, 1, 1.5, kInfinity});
    ascent.raise_levels(fit_potentials(problem, ticks, potentials, ascent.reduced_costs(), {}), {});
    while (!ascent.run(ascent.work() + 1, {})) BOOST_REQUIRE(small.admits(ascent.bound()));
    BOOST_REQUIRE(small.admits(ascent.bound()));
    const std::vector<double>& reduced = ascent.reduced_costs();
    BOOST_REQUIRE_GE(*std::min_element(reduced.begin(), reduced.end()), 0);
  });
}

BOOST_AUTO_TEST_CASE(reduced_costs_are_what_the_raised_sets_leave) {
  const Network network(4, {{0, 1, 5}, {1, 2, 2}, {1, 3, 3}, {2, 3, 9}});
  const SteinerAscent ascent = steiner_ascent(network, {0, 2, 3}, 0);
  BOOST_TEST(ascent.complete);
  BOOST_TEST(ascent.bound == 10);
  for (const int toward_root : {1, 3, 5}) BOOST_TEST(ascent.reduced_costs[toward_root] == 0);
  BOOST_TEST(ascent.reduced_costs[0] == 5);
}

BOOST_AUTO_TEST_CASE(is_exact_for_the_largest_whole_costs) {
  const Network network(3, {{0, 1, kMaxExactCost - 4}, {1, 2, 3}});
  BOOST_TEST(steiner_ascent(network, {2}, 0).bound == kMaxExactCost - 1);
}

BOOST_AUTO_TEST_CASE(stops_at_the_deadline) {
  const Network network(2, {{0, 1, 1}});
  BOOST_TEST(!steiner_ascent(network, {1}, 0, Deadline(0)).complete);
}

BOOST_AUTO_TEST_SUITE_END()
