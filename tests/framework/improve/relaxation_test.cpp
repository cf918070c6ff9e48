#include <boost/test/unit_test.hpp>

#include "bounds/relaxed_copies.hpp"
#include "framework/improve/search_case.hpp"
#include "improve/cycle.hpp"

BOOST_AUTO_TEST_SUITE(relaxation_test)

using namespace treeroute;
using namespace treeroute::test;

std::vector<float> copies_of(const Instance& instance, double fill, bool stops = false) {
  return relaxed_copies(instance, shortest_paths(*instance.network, {0}), fill, 8, 18, {}, [&] { return stops; });
}

/// Terminal 2 has a chain to the sink by node 1, a dearer one by node 3, and a dead end. Terminal 5 is no way from it.
Instance with_chains(Amount lambda) {
  return make_instance(6, {{0, 1, 3}, {1, 2, 4}, {0, 3, 5}, {3, 2, 5}, {2, 4, 1}, {2, 5, 0}}, {{2, 10}, {5, 20}},
                       {LoadUnit::kDemand, kUnlimited, lambda});
}

BOOST_AUTO_TEST_CASE(the_relaxation_gives_each_edge_the_copies_of_its_chain) {
  for (const double fill : {1.0, 0.5}) {
    const std::vector<double> expected{1.5 / fill, 1.5 / fill, 0, 0, 0, 1};
    const std::vector<float> copies = copies_of(with_chains(20), fill);
    BOOST_REQUIRE(copies.size() == expected.size());
    // An error this small cannot turn an unused edge into a first candidate.
    for (std::size_t edge = 0; edge < copies.size(); ++edge)
      BOOST_TEST(std::abs(copies[edge] - expected[edge]) < Tuning().first_copies / 2);
  }
  BOOST_TEST(copies_of(with_chains(30), 0.5).empty());
  BOOST_TEST(copies_of(with_chains(20), 1, true).empty());
}

BOOST_AUTO_TEST_CASE(a_guided_tree_keeps_to_the_bought_edges_and_those_that_best_connect_the_rest) {
  const SearchCase posed(as_problem(with_chains(20), Kind::kCnd));
  const auto cost_with = [&](const std::vector<float>& copies) {
    Budget budget(
        {kInfinity, 1e5}, {}, [] { return false; }, 1, Random(1));
    Memory memory;
    Gap gap(true);
    return Cycle{Start::kGuidedTree, &copies, false, false}
        .run(posed.terrain, {posed.start.design, posed.start.installation}, memory, budget, gap)
        .cost();
  };
  BOOST_TEST(cost_with({0.01F, 0.2F, 1, 2, 0, 1}) == 2 * (5 + 5));
  BOOST_TEST(cost_with({0.4F, 0.4F, 1, 2, 0, 1}) == 2 * (3 + 4));
}

BOOST_AUTO_TEST_CASE(a_guided_cycle_gives_a_feasible_design_whatever_the_copies) {
  Random random(27);
  int improved = 0;
  for (const Kind kind : {Kind::kCtr, Kind::kCmtr, Kind::kCnd}) {
    for (int trial = 0; trial < 10; ++trial) {
      const SearchCase posed(random_problem(random, kind, 60, 100, 20, trial % 2 == 1));
      std::vector<float> copies(posed.instance.network->edge_count());
      for (float& bought : copies) bought = random.chance(0.1 * trial) ? static_cast<float>(random.unit()) : 0;
      Budget budget(
          {kInfinity, 6e5}, {}, [] { return false; }, 1, random.fork());
      Memory memory;
      Gap gap(posed.instance.has_whole_costs());
      const CostedDesign found = Cycle{Start::kGuidedTree, &copies}.run(
          posed.terrain, {posed.start.design, posed.start.installation}, memory, budget, gap);
      BOOST_TEST(posed.verified_cost(found.design) == found.cost());
      improved += found.cost() < posed.start.cost() ? 1 : 0;
    }
  }
  BOOST_TEST(improved >= 20);
}

BOOST_AUTO_TEST_SUITE_END()
