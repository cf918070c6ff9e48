#include <boost/test/unit_test.hpp>

#include "common/mehlhorn.hpp"
#include "local/node_search.hpp"
#include "oracles/asking.hpp"
#include "search/branching.hpp"
#include "search/breeding.hpp"
#include "steiner/finish.hpp"
#include "steiner/moves/moves.hpp"

namespace treeroute::test {
namespace {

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
    const Trial trial = covering_trial(random, random.between(14, 40), 12);
    const double optimum = trial_optimum(trial);
    for (const char* method : {"auto", "dp", "lp"}) {
      if (method == std::string("dp") && trial.terminals.size() > 20) continue;
      const CheckedTree tree = ask("exact", trial, {{"method", method}}, {}, 1 + round % 2);
      BOOST_TEST(same_weight(tree.cost, optimum), "round " << round << ", " << method);
      BOOST_TEST(tree.ratio.value_or(0) == 1);
      ++proofs[tree.details.at(0).second];
    }
    const Network network(trial.nodes, trial.edges);
    SteinerSearch search(network, trial.terminals, mehlhorn_tree(network, trial.terminals), 1, 1 + round % 2);
    breed(search, 200, Deadline());
    BOOST_TEST(search.best().cost >= optimum * (1 - 1e-12));
    BOOST_TEST(search.best().cost <= optimum * 1.02, "round " << round);
  }
  for (const char* proof : {"reductions", "dynamic programming", "branch and bound"}) {
    BOOST_TEST(proofs[proof] > 2, proof);
  }
}

// The heuristics find the optimum of a small instance at once, after which a false proof would not show. So the bound
// is checked too, with a limit just below the optimum: there the branches must run out, with no tree.
BOOST_AUTO_TEST_CASE(branching_finds_the_optimum_and_nothing_below_it) {
  Random random(6);
  int branched = 0;
  for (int round = 0; round < 24; ++round) {
    const Trial trial = covering_trial(random, 30, 12);
    const Network network(trial.nodes, trial.edges);
    const double optimum = trial_optimum(trial);
    for (const double limit : {optimum * (1 + 1e-12), optimum - 0.01}) {
      SteinerSearch search(Kernel(network, trial.terminals), limit, round, 1 + round % 3);
      const Methods methods{false, false, true};
      if (auto root = RelaxedKernel::start(search, methods, Deadline())) branch(search, *root, methods, Deadline());
      BOOST_TEST_REQUIRE(search.proven(), "round " << round);
      BOOST_TEST((limit < optimum ? search.best().edges.empty() : same_weight(search.best().cost, optimum)),
                 "round " << round);
      branched += search.proof() == std::string("branch and bound") ? 1 : 0;
    }
  }
  BOOST_TEST(branched > 12);
}

BOOST_AUTO_TEST_CASE(blocks_in_a_chain_are_proven_one_by_one) {
  Random random(7);
  Trial chain;
  double optimum = 0;
  for (int block = 0; block < 12; ++block) {
    const Trial part = covering_trial(random, 20, 10);
    optimum += trial_optimum(part);
    // The part's first terminal is the last one of the chain.
    const int offset = chain.nodes;
    const int joint = block == 0 ? 0 : chain.terminals.back();
    const auto renamed = [&](int node) { return node == 0 ? joint : offset + node; };
    for (const auto& [u, v, weight] : part.edges) chain.edges.push_back({renamed(u), renamed(v), weight});
    for (const int terminal : part.terminals) {
      if (terminal != 0 || block == 0) chain.terminals.push_back(renamed(terminal));
    }
    chain.nodes += part.nodes;
  }
  const CheckedTree tree = ask("exact", chain, {}, {}, 2);
  BOOST_TEST(same_weight(tree.cost, optimum));
  BOOST_TEST(tree.ratio.value_or(0) == 1);
}

BOOST_AUTO_TEST_CASE(swapping_nodes_reaches_the_optimum) {
  Random random(8);
  int improved = 0;
  for (int round = 0; round < 40; ++round) {
    const Trial trial = covering_trial(random, 25, 12);
    const Network network(trial.nodes, trial.edges);
    const std::vector<int> start = mehlhorn_tree(network, trial.terminals);
    NodeSearch search(network, trial.terminals, start, round);
    WeighedTree tree;
    for (int turn = 0; turn < 18; ++turn) tree = search.advance(30'000, Deadline());
    BOOST_TEST(same_weight(network.weight_of(finish_tree(network, tree.edges, trial.terminals)), tree.cost));
    BOOST_TEST(same_weight(tree.cost, trial_optimum(trial)), "round " << round);
    improved += tree.cost < network.weight_of(start) ? 1 : 0;
  }
  BOOST_TEST(improved > 20);
}

BOOST_AUTO_TEST_CASE(the_seed_and_the_threads_decide_the_tree) {
  Random random(9);
  for (const Trial& trial : {covering_trial(random, 45, 30), grid_trial(random, 20)}) {
    for (const char* name : {"local", "exact"}) {
      const OracleOptions options = name == std::string("local") ? OracleOptions{{"patience", "10"}} : OracleOptions();
      BOOST_TEST(ask(name, trial, options, {}, 3).edges == ask(name, trial, options, {}, 3).edges, name);
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace treeroute::test
