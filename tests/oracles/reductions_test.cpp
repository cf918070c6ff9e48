#include "reduce/reductions.hpp"

#include <boost/test/unit_test.hpp>

#include "common/mehlhorn.hpp"
#include "exact/subset_search.hpp"
#include "oracles/asking.hpp"
#include "reduce/blocks.hpp"

namespace treeroute::test {
namespace {

/// The kernel keeps the optimum, by enumeration, and an optimal tree of it expands to one of the original.
void check_kernel(const Kernel& kernel, double optimum, int round) {
  BOOST_TEST_REQUIRE(kernel.connected(), "round " << round);
  const Network& network = kernel.network();
  double rest = 0;
  std::vector<int> tree;
  if (kernel.open()) {
    rest = trial_optimum({network.node_count(), network.edges(), kernel.terminals()});
    const CutDual dual = ascend(network, kernel.terminals(), true, Deadline());
    tree = search_subsets(network, dual, kInfinity, kUnlimitedWork, 1, Deadline()).edges.value_or(tree);
  }
  BOOST_TEST(same_weight(rest + kernel.fixed_cost(), optimum), "round " << round);
  BOOST_TEST(same_weight(kernel.original().weight_of(kernel.expand(tree)), optimum), "round " << round);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(reductions_test)

BOOST_AUTO_TEST_CASE(each_test_alone_keeps_an_optimal_tree) {
  Random random(1);
  std::vector<int> fired(alternative_tests().size(), 0);
  for (int round = 0; round < 250; ++round) {
    const Trial trial = enumerable_trial(random);
    const Network network(trial.nodes, trial.edges);
    const double optimum = trial_optimum(trial);
    Kernel start(network, trial.terminals);
    start.apply(Verdict(network));
    for (std::size_t test = 0; test < fired.size() && start.open(); ++test) {
      Kernel kernel = start;
      Verdict verdict(kernel.network());
      Pacer pacer{Deadline()};
      alternative_tests()[test](kernel, verdict, pacer);
      if (verdict.empty()) continue;
      ++fired[test];
      kernel.apply(verdict);
      check_kernel(kernel, optimum, round);
    }
  }
  for (const int count : fired) BOOST_TEST(count > 10);
}

BOOST_AUTO_TEST_CASE(all_tests_in_turn_keep_an_optimal_tree) {
  Random random(2);
  int left_open = 0;
  for (int round = 0; round < 800; ++round) {
    const Trial trial = enumerable_trial(random);
    const Network network(trial.nodes, trial.edges);
    const double optimum = trial_optimum(trial);
    Kernel kernel(network, trial.terminals);
    kernel.apply(Verdict(network));
    reduce_by_alternatives(kernel, Deadline());
    if (kernel.open() && round % 2 == 0) {
      std::vector<int> terminals = kernel.terminals();
      random.shuffle(terminals);
      Verdict verdict(kernel.network());
      drop_by_dual(kernel.network(), ascend(kernel.network(), terminals, false, Deadline()),
                   optimum * (1 + 1e-13) - kernel.fixed_cost(), verdict);
      kernel.apply(verdict);
    }
    left_open += kernel.open() ? 1 : 0;
    check_kernel(kernel, optimum, round);
  }
  BOOST_TEST(left_open > 150);
  BOOST_TEST(left_open < 550);
}

BOOST_AUTO_TEST_CASE(the_optima_of_the_blocks_add_up) {
  Random random(3);
  int split = 0;
  for (int round = 0; round < 300; ++round) {
    const Trial trial = random_trial(random, 16, random.between(2, 9), random.between(6, 10));
    const Network network(trial.nodes, trial.edges);
    double total = 0;
    int cyclic = 0;
    for (const Block& block : split_at_cut_nodes(network, trial.terminals, mehlhorn_tree(network, trial.terminals))) {
      if (block.terminals.empty()) continue;
      total += trial_optimum({block.node_count, block.edges, block.terminals});
      cyclic += block.edges.size() > 1 ? 1 : 0;
    }
    split += cyclic > 1 ? 1 : 0;
    BOOST_TEST(same_weight(total, trial_optimum(trial)), "round " << round);
  }
  BOOST_TEST(split > 10);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace treeroute::test
