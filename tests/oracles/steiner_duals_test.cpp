#include <boost/test/unit_test.hpp>

#include "common/mehlhorn.hpp"
#include "dual/flow_relaxation.hpp"
#include "exact/subset_search.hpp"
#include "oracles/asking.hpp"
#include "reduce/reductions.hpp"
#include "steiner/finish.hpp"

namespace treeroute::test {
namespace {

/// No arc is charged more than its weight, and the bound is no more than the terminals' own potentials.
void check_feasible(const Network& network, const CutDual& dual, int round) {
  std::vector<long double> charged(dual.reduced_costs.begin(), dual.reduced_costs.end());
  long double total = 0;
  for (std::size_t index = 1; index < dual.terminals.size(); ++index) {
    std::vector<double> potential(network.node_count(), 0);
    for (const auto& [node, value] : dual.lists[index]) potential[node] = value;
    total += potential[dual.terminals[index]] - potential[dual.root()];
    for (std::size_t arc = 0; arc < charged.size(); ++arc) {
      charged[arc] += std::max(0.0, potential[arc_tail(network, arc)] - potential[arc_head(network, arc)]);
    }
  }
  bool feasible = dual.bound <= total;
  for (std::size_t arc = 0; arc < charged.size(); ++arc) {
    feasible = feasible && dual.reduced_costs[arc] >= 0 && charged[arc] <= network.weight(arc / 2);
  }
  BOOST_TEST(feasible, "round " << round);
}

CutDual relaxed_dual(const Network& network, const std::vector<int>& terminals, int runs, int threads = 1) {
  CutDual dual = ascend(network, terminals, true, Deadline());
  FlowRelaxation relaxation(network, dual, mehlhorn_tree(network, terminals), 0.1);
  for (int run = 0; run < runs; ++run) {
    dual = relaxation.advance(40, Verdict(network).fates, threads, Deadline()).value_or(CutDual());
  }
  return dual;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(steiner_duals_test)

BOOST_AUTO_TEST_CASE(any_potentials_are_made_feasible_without_rounding_error) {
  Random random(1);
  for (int round = 0; round < 300; ++round) {
    const Trial trial = enumerable_trial(random);
    const Network network(trial.nodes, trial.edges);
    TerminalPotentials guess{trial.terminals, std::vector<std::vector<Potential>>(trial.terminals.size())};
    const double scale = random.pick<double>({1e-300, 1, 30, 1e300});
    for (std::size_t index = 1; index < guess.lists.size(); ++index) {
      for (int node = 0; node < trial.nodes; ++node) {
        if (node != trial.terminals.front() && random.chance(0.5))
          guess.lists[index].push_back({node, scale * random.unit()});
      }
    }
    const CutDual dual = make_feasible(network, Verdict(network).fates, guess, Deadline());
    check_feasible(network, dual, round);
    BOOST_TEST(dual.bound <= trial_optimum(trial) * (1 + 1e-15), "round " << round);
  }
}

BOOST_AUTO_TEST_CASE(the_relaxation_gains_on_the_ascent_and_keeps_an_optimal_tree) {
  Random random(2);
  int gains = 0;
  for (int round = 0; round < 200; ++round) {
    const Trial trial = round % 2 == 0 ? covering_trial(random, 16, 9) : enumerable_trial(random);
    const Network network(trial.nodes, trial.edges);
    if (network.edge_count() == 0) continue;
    const double optimum = trial_optimum(trial);
    const CutDual dual = relaxed_dual(network, trial.terminals, 8);
    check_feasible(network, dual, round);
    BOOST_TEST(dual.bound <= optimum * (1 + 1e-15), "round " << round);
    gains += dual.bound > 1.002 * ascend(network, trial.terminals, false, Deadline()).bound ? 1 : 0;
    Verdict verdict(network);
    drop_by_dual(network, dual, optimum, verdict);
    Trial rest{trial.nodes, {}, trial.terminals};
    for (int edge = 0; edge < network.edge_count(); ++edge) {
      if (verdict.fates[edge] == Fate::kKeep)
        rest.edges.push_back({network.u(edge), network.v(edge), network.weight(edge)});
    }
    BOOST_TEST(same_weight(trial_optimum(rest), optimum), "round " << round);
  }
  BOOST_TEST(gains > 30);
}

BOOST_AUTO_TEST_CASE(threads_share_a_large_relaxation) {
  Random random(3);
  const Trial trial = grid_trial(random, 80);
  const Network network(trial.nodes, trial.edges);
  const CutDual dual = relaxed_dual(network, trial.terminals, 2, 3);
  BOOST_TEST(dual.reduced_costs == relaxed_dual(network, trial.terminals, 2, 3).reduced_costs);
  BOOST_TEST(dual.bound == relaxed_dual(network, trial.terminals, 2).bound, boost::test_tools::tolerance(1e-4));
}

BOOST_AUTO_TEST_CASE(the_subset_search_is_exact_under_any_dual_and_limit) {
  Random random(4);
  for (int round = 0; round < 400; ++round) {
    const Trial trial = round % 3 == 0 ? covering_trial(random, 9, 8) : enumerable_trial(random);
    const Network network(trial.nodes, trial.edges);
    const double optimum = trial_optimum(trial);
    const CutDual dual = relaxed_dual(network, trial.terminals, round % 4);
    const auto search = [&](double limit, std::int64_t work) {
      return search_subsets(network, dual, limit, work, 1 + round % 2, Deadline());
    };
    for (const double limit : {kInfinity, optimum * (1 + 1e-14)}) {
      const auto edges = search(limit, kUnlimitedWork).edges;
      BOOST_TEST_REQUIRE(edges.has_value(), "round " << round);
      const double weight = network.weight_of(finish_tree(network, *edges, trial.terminals));
      BOOST_TEST(same_weight(weight, optimum), "round " << round);
    }
    const SubsetOutcome below = search(optimum * (1 - 1e-9) - 1e-9, kUnlimitedWork);
    BOOST_TEST((below.finished && !below.edges), "round " << round);
    BOOST_TEST(!search(kInfinity, 10).finished);
  }
}

// Grids have the separators and ties that tiny graphs lack. The optimum is that of the search without subsets.
BOOST_AUTO_TEST_CASE(the_subset_search_agrees_with_branching_on_grids) {
  Random random(5);
  for (int round = 0; round < 20; ++round) {
    Trial trial = grid_trial(random, 12);
    for (WeightedEdge& edge : trial.edges) edge.weight = random.between(1, 1 + round % 4);
    const Network network(trial.nodes, trial.edges);
    const double optimum = ask("exact", trial, {{"method", "lp"}}).cost;
    const auto edges = search_subsets(network, relaxed_dual(network, trial.terminals, round % 2), optimum + round % 3,
                                      kUnlimitedWork, 2, Deadline())
                           .edges;
    BOOST_TEST(network.weight_of(edges.value_or(std::vector<int>())) == optimum, "round " << round);
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace treeroute::test
