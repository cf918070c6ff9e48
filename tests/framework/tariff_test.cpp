#include "model/tariff.hpp"

#include <boost/test/unit_test.hpp>

#include "model/network.hpp"
#include "support/random.hpp"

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

BOOST_AUTO_TEST_SUITE_END()

}  // namespace treeroute::test
