#include <boost/test/unit_test.hpp>

#include "support/cli.hpp"

using namespace treeroute::test;

BOOST_AUTO_TEST_SUITE(public_instances_test)

// scripts/check-public does the same on all of SteinLib B to E and vienna.
BOOST_AUTO_TEST_CASE(an_independent_checker_accepts_a_sample) {
  if (!have_public_data()) return;
  const Outcome outcome = run_shell(shell_word(source_path("scripts/check-public")) + " --program " +
                                    shell_word(build_path("treeroute")) + " b04 c13");
  BOOST_TEST(outcome.status == 0, outcome.out << outcome.err);
  BOOST_TEST(contains(outcome.out, "32 solutions accepted"), outcome.out);
}

// Its optimum, from SteinLib, lies off the shortest paths between its five terminals.
BOOST_AUTO_TEST_CASE(the_default_solves_a_dense_network_with_few_terminals) {
  if (!have_public_data()) return;
  const std::string file = shell_word(shared_path("data/steinlib/C/c16.stp"));
  const Outcome outcome = run_treeroute("solve " + file + " --kappa 5 --lambda 3 --json");
  BOOST_TEST(contains(outcome.out, R"("cost": 11,)"), outcome.out << outcome.err);
}

BOOST_AUTO_TEST_SUITE_END()
