#include "conformance/conformance.hpp"

#include <unistd.h>

#include <boost/test/unit_test.hpp>

#include "conformance/trials.hpp"
#include "oracles/asking.hpp"
#include "support/brute_force.hpp"
#include "support/program.hpp"

namespace treeroute::test {

BOOST_AUTO_TEST_SUITE(conformance_test)

BOOST_AUTO_TEST_CASE(every_registered_oracle_conforms) {
  CheckSettings settings;
  settings.trials = 150;
  settings.seconds = 60;
  settings.grid_side = 60;
  settings.patience.reset();
  std::string names;
  for (const OracleInfo& info : list_oracles()) {
    names += info.name + " ";
    const auto found = check_conformance(*find_oracle(info.name), settings);
    BOOST_TEST(!found, info.name << ": " << (found ? found->reason : ""));
  }
  // "star" and "voronoi" are the in-tree examples.
  for (const char* name : {"exact ", "local ", "loss ", "lp ", "lp-round ", "mehlhorn ", "mst ", "path ", "star ",
                           "voronoi ", "zelikovsky "}) {
    BOOST_TEST(contains(names, name), name);
  }
}

BOOST_AUTO_TEST_CASE(the_checks_optimum_agrees_with_brute_force) {
  Random random(1);
  for (int round = 0; round < 100; ++round) {
    const Instance instance = random_instance(random, Kind::kSteiner, 8, 6, random.between(1, 4));
    BOOST_TEST(std::abs(trial_optimum(trial_of(instance)) - brute_force_optimum(instance)) < 1e-9);
  }
}

BOOST_AUTO_TEST_CASE(the_seed_decides_the_tree) {
  Random random(2);
  const Trial trial = covering_trial(random, 18, 12);
  for (const char* name : {"path", "zelikovsky", "loss", "local", "exact"}) {
    BOOST_TEST(ask(name, trial).edges == ask(name, trial).edges, name);
  }
}

BOOST_AUTO_TEST_CASE(with_no_time_the_ratio_is_two) {
  Random random(3);
  const Trial trial = grid_trial(random, 20);
  for (const char* name : {"path", "zelikovsky", "loss", "local", "exact"}) {
    const CheckedTree tree = ask(name, trial, {}, Deadline(0));
    BOOST_TEST(tree.ratio.value_or(0) == 2, name);
    BOOST_TEST(tree.cost == ask("mehlhorn", trial).cost, name);
    BOOST_TEST_REQUIRE(!tree.details.empty());
    BOOST_TEST(tree.details.front().first == "stopped", name);
  }
}

BOOST_AUTO_TEST_CASE(shrinking_reaches_the_smallest_case) {
  Random random(4);
  const auto fails = [](const Trial& trial) { return trial.terminals.size() >= 3; };
  const Trial smallest = shrink_trial(grid_trial(random, 10), fails, Deadline());
  BOOST_TEST(smallest.nodes == 3);
  BOOST_TEST_REQUIRE(smallest.edges.size() == 2);
  BOOST_TEST(smallest.edges[0].weight == 1);
}

BOOST_AUTO_TEST_CASE(a_hang_is_reported) {
  const auto hang = []() -> std::string {
    while (true) ::pause();
  };
  BOOST_TEST(contains(run_isolated(hang, 0.05), "no answer"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace treeroute::test
