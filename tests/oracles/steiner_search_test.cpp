#include <boost/test/unit_test.hpp>

#include "common/mehlhorn.hpp"
#include "exact/subset_search.hpp"
#include "local/steiner_search.hpp"
#include "oracles/asking.hpp"
#include "reduce/reductions.hpp"
#include "steiner/finish.hpp"
#include "steiner/moves/moves.hpp"

namespace treeroute::test {
namespace {

Trial enumerable_trial(Random& random) {
  const int kind = random.below(3);
  if (kind == 0) return covering_trial(random, random.between(3, 12), 8);
  const int terminals = random.between(2, 12);
  return kind == 1 ? small_trial(random) : random_trial(random, terminals + 8, random.below(30), terminals);
}

bool same_weight(double first, double second) {
  return std::abs(first - second) <= 1e-12 * second;
}

/// The optimum of a connected network, by the subset search alone.
std::vector<int> tree_by_subsets(const Network& network, const std::vector<int>& terminals) {
  const auto edges = search_subsets(network, terminals, kInfinity, kUnlimitedWork, Deadline()).edges;
  return finish_tree(network, edges.value_or(std::vector<int>()), terminals);
}

/// The most that replacing one edge of the tree by a shortest path between its two sides would save.
double best_single_exchange(const Network& network, const std::vector<int>& tree) {
  double best = 0;
  for (const int edge : tree) {
    std::vector<int> side{network.u(edge)};
    for (std::size_t next = 0; next < side.size(); ++next) {
      for (const Arc& arc : network.arcs(side[next])) {
        if (arc.edge == edge || std::count(tree.begin(), tree.end(), arc.edge) == 0) continue;
        if (std::count(side.begin(), side.end(), arc.head) == 0) side.push_back(arc.head);
      }
    }
    const ShortestPaths paths = shortest_paths(network, side);
    for (const int other : tree) {
      for (const int end : {network.u(other), network.v(other)}) {
        if (std::count(side.begin(), side.end(), end) == 0) {
          best = std::max(best, network.weight(edge) - paths[end].distance);
        }
      }
    }
  }
  return best;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(steiner_search_test)

BOOST_AUTO_TEST_CASE(reductions_keep_an_optimal_tree) {
  Random random(1);
  int left_open = 0;
  for (int round = 0; round < 800; ++round) {
    const Trial trial = enumerable_trial(random);
    const Network network(trial.nodes, trial.edges);
    const double optimum = trial_optimum(trial);
    Kernel kernel(network, trial.terminals);
    reduce_by_alternatives(kernel, Deadline());
    if (kernel.open() && round % 2 == 0) {
      const int root = random.pick(kernel.terminals());
      const SteinerAscent ascent = steiner_ascent(kernel.network(), kernel.terminals(), root);
      reduce_by_ascent(kernel, ascent, root, optimum * (1 + 1e-13) - kernel.fixed_cost());
    }
    BOOST_TEST_REQUIRE(kernel.connected());
    left_open += kernel.open() ? 1 : 0;
    const auto tree = kernel.open() ? tree_by_subsets(kernel.network(), kernel.terminals()) : std::vector<int>();
    BOOST_TEST(same_weight(kernel.network().weight_of(tree) + kernel.fixed_cost(), optimum), "round " << round);
    BOOST_TEST(same_weight(network.weight_of(kernel.expand(tree)), optimum), "round " << round);
  }
  BOOST_TEST(left_open > 150);
  BOOST_TEST(left_open < 550);
}

BOOST_AUTO_TEST_CASE(the_subset_search_is_exact_and_its_bounds_are_true) {
  Random random(2);
  for (int round = 0; round < 400; ++round) {
    const Trial trial = round % 2 == 0 ? covering_trial(random, 9, 8) : random_trial(random, 16, random.below(25), 8);
    const Network network(trial.nodes, trial.edges);
    const double optimum = trial_optimum(trial);
    BOOST_TEST(same_weight(network.weight_of(tree_by_subsets(network, trial.terminals)), optimum), "round " << round);
    const auto search = [&](double limit, std::int64_t work) {
      return search_subsets(network, trial.terminals, limit, work, Deadline());
    };
    BOOST_TEST(search(optimum + 1e-9, kUnlimitedWork).edges.has_value());
    BOOST_TEST(search(optimum - 0.01, kUnlimitedWork).bound == kInfinity);
    BOOST_TEST(search(kInfinity, 2000).bound <= optimum + 1e-9);
  }
}

BOOST_AUTO_TEST_CASE(a_descent_ends_where_no_insertion_or_exchange_gains) {
  Random random(3);
  int insertions = 0;
  int exchanges = 0;
  for (int round = 0; round < 150; ++round) {
    const Trial trial = round % 2 == 0 ? covering_trial(random, 15, 15) : random_trial(random, 50, 50, 12);
    const Network network(trial.nodes, trial.edges);
    const std::vector<int>& terminals = trial.terminals;
    std::vector<int> tree = mehlhorn_tree(network, terminals);
    for (int before = -1; before < insertions + exchanges;) {
      before = insertions + exchanges;
      insertions += insert_vertices(network, terminals, tree, Deadline()) ? 1 : 0;
      exchanges += exchange_key_paths(network, terminals, random.pick(terminals), tree, Deadline()) ? 1 : 0;
    }
    BOOST_TEST(best_single_exchange(network, tree) < 1e-9, "round " << round);
    const ShortestPaths within = [&] {
      std::vector<WeightedEdge> edges;
      edges.reserve(tree.size());
      for (const int edge : tree) edges.push_back({network.u(edge), network.v(edge), 1});
      return shortest_paths(Network(trial.nodes, edges), {terminals.front()});
    }();
    for (const int terminal : terminals) BOOST_TEST(within[terminal].distance < kInfinity);
  }
  BOOST_TEST(insertions > 5);
  BOOST_TEST(exchanges > 30);
}

BOOST_AUTO_TEST_CASE(each_exact_method_proves_the_optimum) {
  Random random(5);
  std::map<std::string, int> proofs;
  for (int round = 0; round < 30; ++round) {
    const Trial trial = covering_trial(random, 14, 12);
    const double optimum = trial_optimum(trial);
    for (const char* method : {"auto", "dp", "lp"}) {
      const CheckedTree tree = ask("exact", trial, {{"method", method}});
      BOOST_TEST(same_weight(tree.cost, optimum), "round " << round << ", " << method);
      BOOST_TEST(tree.ratio.value_or(0) == 1);
      ++proofs[tree.details.at(0).second];
    }
    const Network network(trial.nodes, trial.edges);
    SteinerSearch search(network, trial.terminals, mehlhorn_tree(network, trial.terminals), 1);
    search.evolve(200, Deadline());
    BOOST_TEST(search.best().cost >= optimum * (1 - 1e-12));
    BOOST_TEST(search.best().cost <= optimum * 1.02, "round " << round);
  }
  for (const char* proof : {"reductions", "dynamic programming", "branch and cut"})
    BOOST_TEST(proofs[proof] > 2, proof);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace treeroute::test
