#include "improve/branches/set_partition.hpp"

#include <boost/test/unit_test.hpp>

#include "support/random.hpp"

BOOST_AUTO_TEST_SUITE(set_partition_test)

using namespace treeroute;

/// Of the columns whose numbers are multiples of 5, at most one may be taken.
class OneFifth final : public SetPartition::Rules {
 public:
  bool allows(int /*column*/) const override { return true; }
  bool take(int column) override { return (taken += column % 5 == 0 ? 1 : 0) <= 1; }
  void give_back(int column) override { taken -= column % 5 == 0 ? 1 : 0; }

  int taken = 0;
};

/// The cost of some columns, or infinity if they are no feasible partition.
double partition_cost(const SetPartition& problem, const std::vector<int>& columns) {
  std::vector<int> held(problem.prices.size(), 0);
  std::vector<int> room = problem.limits;
  OneFifth rules;
  double cost = 0;
  for (const int column : columns) {
    if (!rules.take(column) || (problem.kinds[column] != kNone && --room[problem.kinds[column]] < 0)) return kInfinity;
    for (const int element : problem.elements.of(column)) ++held[element];
    cost += problem.costs[column];
  }
  return held == std::vector<int>(held.size(), 1) ? cost : kInfinity;
}

BOOST_AUTO_TEST_CASE(the_search_finds_the_cheapest_partition_within_the_limits_and_rules) {
  constexpr int kElements = 6;
  constexpr int kColumns = 11;
  Random random(7);
  int feasible = 0;
  for (int trial = 0; trial < 60; ++trial) {
    SetPartition problem;
    problem.prices.assign(kElements, 10);
    problem.limits = {random.between(1, 2)};
    for (int column = 0; column < kColumns; ++column) {
      const int first = column % kElements;
      for (int element = first; element < std::min(kElements, first + random.between(1, 3)); ++element)
        problem.elements.add(element);
      problem.elements.end_list();
      problem.costs.push_back(random.between(1, 30));
      problem.kinds.push_back(random.chance(0.4) ? 0 : kNone);
    }
    double least = kInfinity;
    for (int subset = 0; subset < 1 << kColumns; ++subset) {
      std::vector<int> columns;
      for (int column = 0; column < kColumns; ++column) {
        if ((subset >> column & 1) != 0) columns.push_back(column);
      }
      least = std::min(least, partition_cost(problem, columns));
    }
    OneFifth rules;
    std::uint64_t steps = 0;
    BOOST_REQUIRE(partition_cost(problem, improve_partition(problem, rules, 200, 1e6, steps)) == least);
    BOOST_REQUIRE(rules.taken == 0);
    if (least == kInfinity) continue;
    ++feasible;
    BOOST_REQUIRE(improve_partition(problem, rules, least, 1e6, steps).empty());
  }
  BOOST_TEST((feasible > 15 && feasible < 60), feasible);
}

BOOST_AUTO_TEST_SUITE_END()
