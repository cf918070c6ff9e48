#include <boost/test/unit_test.hpp>

#include "contraction/component_lp.hpp"
#include "contraction/component_run.hpp"
#include "graph/bottleneck_table.hpp"
#include "graph/voronoi.hpp"
#include "oracles/asking.hpp"

namespace treeroute::test {
namespace {

struct TerminalMask {
  unsigned terminals;
  double cost;
};

/// The cheapest connected hypergraph that spans the terminals.
double cheapest_hypertree(int count, const std::vector<TerminalMask>& hyperedges) {
  std::vector<double> best(1U << count, kInfinity);
  best[1] = 0;
  for (unsigned joined = 1; joined < best.size(); joined += 2) {
    for (const auto& [terminals, cost] : hyperedges) {
      if ((terminals & joined) != 0) best[joined | terminals] = std::min(best[joined | terminals], best[joined] + cost);
    }
  }
  return best.back();
}

double best_k_restricted(const Trial& trial, int k) {
  const int count = static_cast<int>(trial.terminals.size());
  std::vector<TerminalMask> hyperedges;
  for (unsigned subset = 1; subset < 1U << count; ++subset) {
    Trial part{trial.nodes, trial.edges, {}};
    for (int index = 0; index < count; ++index) {
      if ((subset >> index & 1) != 0) part.terminals.push_back(trial.terminals[index]);
    }
    if (part.terminals.size() >= 2 && part.terminals.size() <= k) hyperedges.push_back({subset, trial_optimum(part)});
  }
  return cheapest_hypertree(count, hyperedges);
}

double best_from_listed_components(const Trial& trial, int k) {
  const Network network(trial.nodes, trial.edges);
  const int count = static_cast<int>(trial.terminals.size());
  const auto tree = minimum_spanning_forest(count, region_bridges(network, shortest_paths(network, trial.terminals)));
  BottleneckForest closure(count);
  std::vector<TerminalMask> hyperedges;
  for (const Candidate& edge : tree) {
    closure.link(edge.u, edge.v, edge.weight);
    hyperedges.push_back({1U << edge.u | 1U << edge.v, edge.weight});
  }
  Pacer pacer{Deadline()};
  const Legs legs(network, trial.terminals, tree, pacer);
  for (const FullComponent& component : full_components(network, trial.terminals, legs, closure, k, pacer).list) {
    hyperedges.push_back({0, 0});
    for (const int terminal : component.terminals.members()) hyperedges.back().terminals |= 1U << terminal;
    for (const WeightedEdge& edge : component.edges) hyperedges.back().cost += edge.weight;
  }
  return cheapest_hypertree(count, hyperedges);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(contraction_test)

BOOST_AUTO_TEST_CASE(pruning_keeps_an_optimal_k_restricted_tree) {
  Random random(1);
  int larger_k_helped = 0;
  for (int round = 0; round < 60; ++round) {
    const Trial trial = round % 2 == 0 ? covering_trial(random, 6, 4) : random_trial(random, 11, 7, 6);
    double previous = 0;
    for (int k = 3; k <= kLargestComponent; ++k) {
      const double best = best_k_restricted(trial, k);
      BOOST_TEST(std::abs(best_from_listed_components(trial, k) - best) < 1e-9, "round " << round << ", k " << k);
      if (best < std::exchange(previous, best) - 1e-9) ++larger_k_helped;
    }
  }
  BOOST_TEST(larger_k_helped > 20);
}

BOOST_AUTO_TEST_CASE(each_k_has_its_ratio_and_finds_a_star_of_its_size) {
  const double ratios[] = {1.94706, 1.88312, 1.85650, 1.83333};
  for (int k = 3; k <= kLargestComponent; ++k) {
    Trial star{k + 1, {}, {}};
    for (int node = 0; node < k; ++node) {
      star.terminals.push_back(node);
      star.edges.push_back({node, k, 100});
      // So short that no smaller star gains.
      if (node > 0) star.edges.push_back({node - 1, node, 100.0 * k / (k - 1) + 1});
    }
    const CheckedTree tree = ask("loss", star, {{"k", std::to_string(k)}});
    BOOST_TEST(std::abs(tree.cost - 100 * k) < 1e-9);
    BOOST_TEST(std::abs(tree.ratio.value_or(0) - ratios[k - 3]) < 1e-5, tree.ratio.value_or(0));
    BOOST_TEST((ask("zelikovsky", star).cost == 100 * k) == (k == 3));
  }
  const Trial edge{2, {{0, 1, 1}}, {0, 1}};
  BOOST_TEST(ask("zelikovsky", edge).ratio.value_or(0) * 6.0L >= 11);
  for (const char* bad : {"2", "7", "3.5", "", "x"}) BOOST_CHECK_THROW(ask("loss", edge, {{"k", bad}}), InputError);
}

std::string detail_of(const CheckedTree& tree, const std::string& name) {
  for (const auto& [key, value] : tree.details) {
    if (key == name) return value;
  }
  return "";
}

BOOST_AUTO_TEST_CASE(the_component_lp_takes_halves_of_triples_that_overlap) {
  // Any two of the four triples connect the terminals, but one and a half suffice in the relaxation.
  const ComponentLp lp = solve_component_lp(4, {{{0, 1, 2}, 1}, {{0, 1, 3}, 1}, {{0, 2, 3}, 1}, {{1, 2, 3}, 1}}, {});
  BOOST_TEST(lp.solved);
  BOOST_TEST((lp.bound <= 1.5 && lp.bound > 1.5 - 1e-9), lp.bound);
}

BOOST_AUTO_TEST_CASE(lp_rounding_proves_its_ratio) {
  Random random(3);
  int fractional = 0;
  for (int round = 0; round < 150; ++round) {
    const Trial trial = round % 5 != 0 ? covering_trial(random, 6, 4) : random_trial(random, 11, 7, 6);
    const int k = round % 3 == 0 ? 4 : 3;
    const CheckedTree tree = ask("lp-round", trial, {{"k", std::to_string(k)}});
    const double value = std::stod(detail_of(tree, "lp value"));
    const double restricted = best_k_restricted(trial, k);
    BOOST_TEST_CONTEXT("round " << round) {
      BOOST_TEST(value <= restricted * (1 + 1e-8));
      BOOST_TEST(tree.lower_bound <= trial_optimum(trial));
      if (value > 0)
        BOOST_TEST(std::abs(tree.ratio.value() - std::min(2.0, restricted_ratio(k) * tree.cost / value)) < 1e-6);
      if (detail_of(tree, "integral") == "yes") {
        BOOST_TEST(value >= restricted * (1 - 1e-6));
        BOOST_TEST(tree.cost <= value * (1 + 1e-6));
        BOOST_TEST(detail_of(tree, "rounds") == "1");
      } else {
        fractional += value < restricted * (1 - 1e-6) && detail_of(tree, "rounds") != "1" ? 1 : 0;
      }
    }
  }
  BOOST_TEST(fractional >= 3);
  const CheckedTree late = ask("lp-round", covering_trial(random, 30, 20), {}, Deadline(0));
  BOOST_TEST(late.ratio.value() == 2);
  BOOST_TEST(!detail_of(late, "stopped").empty());
}

BOOST_AUTO_TEST_CASE(the_dynamic_forest_and_the_table_agree) {
  Random random(2);
  constexpr int kNodes = 30;
  BottleneckForest forest(kNodes);
  std::vector<Candidate> edges;
  for (int node = 1; node < kNodes; ++node) {
    edges.push_back({20.0 + random.below(30), node, random.below(node), 0});
    forest.link(edges.back().u, edges.back().v, edges.back().weight);
  }
  for (int round = 0; round < 200; ++round) {
    edges.push_back({1.0 * random.below(50), random.below(kNodes), random.below(kNodes), 0});
    forest.offer(edges.back().u, edges.back().v, edges.back().weight);
    edges = minimum_spanning_forest(kNodes, edges);
    const BottleneckTable table(edges);
    const int from = random.below(kNodes);
    for (int to = 0; to < kNodes; ++to) {
      BOOST_TEST(forest.bottleneck(from, to) == (from == to ? 0 : edges[table.heaviest(from, to)].weight));
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace treeroute::test
