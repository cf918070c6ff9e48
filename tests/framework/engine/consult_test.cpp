#include "steiner/consult.hpp"

#include <boost/test/unit_test.hpp>

#include <cmath>

#include "steiner/finish.hpp"
#include "support/program.hpp"

using namespace treeroute;
using namespace treeroute::test;

namespace {

/// A triangle 0-1-2 with a tail 2-3-4 and an island 5-6. The terminals are 0 and 2.
const Network& kite() {
  static const Network network(7, {{0, 1, 1}, {1, 2, 1}, {2, 0, 5}, {2, 3, 0}, {3, 4, 0}, {5, 6, 1}});
  return network;
}

struct RecitingOracle : SteinerOracle {
  SteinerTree answer;

  OracleInfo info() const override { return {"reciting", std::nullopt, ""}; }
  SteinerTree solve(const SteinerProblem& /*problem*/) const override { return answer; }
};

CheckedTree consult_with(const std::vector<int>& edges, std::optional<double> ratio = {},
                         std::optional<double> bound = {}) {
  RecitingOracle oracle;
  oracle.answer = SteinerQuery::answer(edges, ratio);
  oracle.answer.lower_bound = bound;
  return consult(oracle, SteinerQuery(kite(), {0, 2}, 1, Deadline()), NodeNames::numbered(7));
}

auto run_error_says(const char* part) {
  return [part](const RunError& error) { return contains(error.what(), part) && contains(error.what(), "'reciting'"); };
}

}  // namespace

BOOST_AUTO_TEST_SUITE(consult_test)

BOOST_AUTO_TEST_CASE(prunes_leaves_repeatedly_and_keeps_the_better_bound) {
  const CheckedTree tree = consult_with({0, 1, 3, 4}, 2, 1.5);
  BOOST_TEST(tree.edges == (std::vector<int>{0, 1}));
  BOOST_TEST(tree.cost == 2);
  BOOST_TEST(tree.lower_bound == 1.5);
  BOOST_TEST(consult_with({2}).lower_bound == 0);
}

BOOST_AUTO_TEST_CASE(refuses_each_kind_of_wrong_answer) {
  BOOST_CHECK_EXCEPTION(consult_with({0, 1, 2}), RunError, run_error_says("cycle"));
  BOOST_CHECK_EXCEPTION(consult_with({2, 2}), RunError, run_error_says("repeats"));
  BOOST_CHECK_EXCEPTION(consult_with({0}), RunError, run_error_says("does not connect terminal 3"));
  BOOST_CHECK_EXCEPTION(consult_with({2, 5}), RunError, run_error_says("apart"));
  BOOST_CHECK_EXCEPTION(consult_with({2, 99}), RunError, run_error_says("not in the graph"));
  BOOST_CHECK_EXCEPTION(consult_with({2}, 0.5), RunError, run_error_says("ratio"));
  BOOST_CHECK_EXCEPTION(consult_with({2}, 2, 6), RunError, run_error_says("lower bound"));
  BOOST_CHECK_EXCEPTION(consult_with({2}, 2, NAN), RunError, run_error_says("lower bound"));
}

BOOST_AUTO_TEST_CASE(refuses_a_claim_that_mehlhorns_tree_refutes) {
  BOOST_CHECK_EXCEPTION(consult_with({2}, 2), RunError,
                        run_error_says("ratio 2, but its tree weighs 5 and Mehlhorn's 2"));
  BOOST_CHECK_EXCEPTION(consult_with({2}, 3, 2.1), RunError, run_error_says("lower bound 2.1, but Mehlhorn's"));
  BOOST_TEST(consult_with({2}, 2.5, 2).lower_bound == 2);
}

BOOST_AUTO_TEST_CASE(finishing_takes_the_spanning_tree_of_the_induced_subgraph) {
  BOOST_TEST(kite().weight_of(finish_tree(kite(), {2, 0, 3, 4, 4}, {0, 2})) == 2);
}

BOOST_AUTO_TEST_SUITE_END()
