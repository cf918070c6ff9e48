#include "model/tariff.hpp"

#include <boost/test/unit_test.hpp>

#include "model/network.hpp"
#include "support/random.hpp"
#include "support/solving.hpp"

namespace treeroute::test {

BOOST_AUTO_TEST_SUITE(tariff_test)

BOOST_AUTO_TEST_CASE(one_cable_counts_copies) {
  const Tariff copies(3);
  BOOST_TEST(copies.counts_copies());
  for (const auto& [load, expected] : {std::pair{0, 1}, {3, 1}, {4, 2}, {3000000, 1000000}, {3000001, 1000001}}) {
    BOOST_TEST(copies.price(load) == expected);
    BOOST_TEST(copies.copies(load) == expected);
  }
  BOOST_TEST(Tariff(kMaxAmount).price(kMaxAmount) == 1);
}

BOOST_AUTO_TEST_CASE(the_mix_is_the_cheapest_that_holds_the_load) {
  Random random(1);
  for (int trial = 0; trial < 200; ++trial) {
    const auto scale = random.pick<Amount>({1, 1, 1'000'000'000'000});
    std::vector<Cable> cables(random.between(1, 4));
    for (Cable& cable : cables) cable = {"", scale * random.between(1, 15), 0.1 * random.between(0, 20)};
    const Tariff prices(cables, random.below(3));
    std::vector<double> cheapest(300, kInfinity);
    cheapest[0] = 0;
    for (Amount units = 1; units < 300; ++units) {
      for (const Cable& cable : cables) {
        const double rest = cheapest[std::max<Amount>(0, units - cable.capacity / scale)];
        cheapest[units] = std::min(cheapest[units], rest + cable.cost);
      }
      const Amount load = (units - 1) * scale + 1;
      const std::vector<Amount> mix = prices.mix(load);
      Amount capacity = 0;
      Amount copies = 0;
      double cost = 0;
      for (std::size_t i = 0; i < mix.size(); ++i) {
        capacity += mix[i] * cables[i].capacity;
        cost += static_cast<double>(mix[i]) * cables[i].cost;
        copies += mix[i];
      }
      BOOST_REQUIRE(capacity >= load && copies == prices.copies(load));
      BOOST_REQUIRE(std::abs(cost - cheapest[units]) + std::abs(prices.price(load) - prices.trench() - cost) < 1e-9);
    }
    BOOST_REQUIRE(prices.price(0) == prices.price(1));
  }
}

BOOST_AUTO_TEST_CASE(whole_costs_that_differ_by_one_are_no_tie) {
  for (const double cheaper : {2e15, 9e15}) {
    for (const Amount capacity : {1, 2}) {
      for (const bool first : {false, true}) {
        std::vector<Cable> cables{{"dear", capacity, cheaper + 1}};
        cables.insert(first ? cables.begin() : cables.end(), {"cheap", 1, cheaper});
        BOOST_TEST(Tariff(cables, 0).price(1) == cheaper);
      }
    }
  }
  // Two small cables cost 1 less than a large one, so they are the bulk of every load.
  const Tariff halves({{"large", 2, 2e15 + 1}, {"small", 1, 1e15}}, 0);
  BOOST_TEST(halves.price(2) == 2e15);
  BOOST_TEST(halves.price(8) == 8e15);
  BOOST_TEST((Tariff({{"small", 1, 0.1}, {"large", 3, 0.3}}, 0).mix(3) == std::vector<Amount>{0, 1}));
}

BOOST_AUTO_TEST_CASE(an_edge_pays_its_own_trench_and_cables_only_beyond_what_is_built) {
  Instance instance = make_instance(4, {{0, 1, 2}, {1, 2, 3}, {2, 3, 5}}, {}, {});
  instance.rules.set_tariff({{{"small", 1, 1}, {"large", 4, 2}}, 10});
  BOOST_TEST(instance.cost(1, 5) == 3 * (10 + 3));
  instance.edge_terms = std::make_shared<std::vector<EdgeTerms>>(std::vector<EdgeTerms>{{7, 0}, {0, 0}, {7, 4}});
  BOOST_TEST(instance.cost(0, 0) == 2 * (7 + 1));
  BOOST_TEST(instance.cost(1, 5) == 3 * 3);
  BOOST_TEST(instance.cost(2, 0) + instance.cost(2, 4) + instance.trench_cost(2, 4) == 0);
  BOOST_TEST(instance.new_copies(2, 4) == 0);
  BOOST_TEST(instance.cost(2, 5) == 5 * (7 + 1));
  BOOST_TEST(instance.trench_cost(2, 5) == 5 * 7);
  BOOST_TEST((instance.new_cables(2, 9) == std::vector<Amount>{1, 1}));
}

BOOST_AUTO_TEST_CASE(a_cost_that_underflows_is_an_error_of_the_input) {
  for (const double price : {1e-30, 1e-22, 1e-5}) {
    Instance instance = make_instance(3, {{0, 1, 1e-300}, {1, 2, 3e-300}}, {{2, 1}}, {LoadUnit::kTrees, 1});
    instance.rules.set_tariff({{{"thin", 1, price}}, 0});
    const auto cost = [&] {
      return solve(as_problem(instance, Kind::kCtr), settings_with(Improvement::kQuick)).cost();
    };
    if (price < 1e-10) {
      BOOST_CHECK_THROW(cost(), InputError);
    } else {
      BOOST_TEST(std::abs(cost() / 4e-305 - 1) < 1e-12);
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace treeroute::test
