#include <boost/test/unit_test.hpp>

#include <numeric>

#include "framework/improve/search_case.hpp"
#include "improve/anneal_tree.hpp"
#include "improve/tree/pack_routes.hpp"
#include "improve/tree/penalties.hpp"
#include "improve/tree/prize_pass.hpp"
#include "improve/tree/subtree_move.hpp"
#include "model/merged_sinks.hpp"
#include "support/planning_case.hpp"

BOOST_AUTO_TEST_SUITE(tree_test)

using namespace treeroute;
using namespace treeroute::test;

constexpr Kind kTreeKinds[] = {Kind::kCtr, Kind::kCmtr, Kind::kCnd, Kind::kSteiner};

Budget budget_of_work(double work, int threads, Random& random) {
  return {{kInfinity, work}, {}, [] { return false; }, threads, random.fork()};
}

/// The demands and branches are those of a tree that is built afresh from its edges.
void require_consistent(const SearchCase& posed, const CoreGraph& graph, const FlowPrice& price, const FlowTree& tree) {
  std::vector<bool> chosen(posed.instance.network->edge_count(), false);
  for (const int edge : graph.real_edges(tree.edges())) chosen[edge] = true;
  const FlowTree fresh(graph, price, chosen);
  for (int node = 1; node < graph.node_count(); ++node) {
    const auto key = [&](const FlowTree& of) {
      return std::tie(of.nodes[node].parent, of.nodes[node].edge, of.nodes[node].branches, of.nodes[node].demand);
    };
    BOOST_REQUIRE(key(tree) == key(fresh));
    BOOST_REQUIRE(tree.nodes[node].parent != kNone || !graph.has_terminal(node));
  }
}

BOOST_AUTO_TEST_CASE(a_move_keeps_a_tree_and_changes_its_cost_by_what_it_predicts) {
  Random random(41);
  int changed = 0;
  for (const Kind kind : kTreeKinds) {
    for (int trial = 0; trial < 40; ++trial) {
      const int nodes = random.between(2, 40);
      const SearchCase posed(
          random_problem(random, kind, nodes, random.below(2 * nodes), 1 + random.below(nodes), trial % 2 == 1));
      const Instance instance = trial % 4 == 3 ? with_edge_terms(posed.instance, random) : posed.instance;
      const Terrain terrain(instance, posed.from_sink, posed.tree, posed.tuning, 1);
      const CoreGraph graph(terrain, {});
      FlowPrice price(instance, 0.9);
      price.smooth(trial % 3);
      FlowTree tree(graph, price, {});
      SubtreeMove move(graph, price, tree, random.between(1, 10), random);
      for (int attempt = 0; attempt < 60; ++attempt) {
        const int top = random.below(graph.node_count());
        if (top == CoreGraph::kSink || !tree.is_key(top)) continue;
        const double before = tree.cost(graph, price);
        const double change = move.attempt(top, attempt % 2 == 0 ? 0 : 100);
        const double margin = 1e-5 * (1 + before);
        BOOST_REQUIRE(std::abs(tree.cost(graph, price) - before - change) <= margin);
        BOOST_REQUIRE(attempt % 2 == 1 || change <= margin);
        require_consistent(posed, graph, price, tree);
        changed += std::abs(change) > margin ? 1 : 0;
      }
    }
  }
  BOOST_TEST(changed > 500);
}

/// Counts each node's demand and branches afresh, from the parents alone.
void require_counted_right(const CoreGraph& graph, const FlowTree& tree) {
  std::vector<Amount> demands(graph.node_count(), 0);
  std::vector<int> branches(graph.node_count(), 0);
  for (int start = 1; start < graph.node_count(); ++start) {
    const int parent = tree.nodes[start].parent;
    BOOST_REQUIRE(tree.is_served[start] || !graph.has_terminal(start) || graph.prize(start) < kInfinity);
    BOOST_REQUIRE(parent == kNone || parent == CoreGraph::kSink || !graph.is_terminus(start));
    if (parent != kNone) ++branches[parent];
    if (!tree.is_served[start]) continue;
    branches[start] += 2;
    for (int node = start; node != CoreGraph::kSink; node = tree.nodes[node].parent) {
      if (node == kNone) BOOST_FAIL("a served node is not connected");
      demands[node] += graph.demand(start);
    }
  }
  for (int node = 1; node < graph.node_count(); ++node) {
    const FlowTree::Node& at = tree.nodes[node];
    if (at.demand != demands[node] || at.branches != branches[node] || (at.parent == kNone) != (at.branches == 0))
      BOOST_FAIL("node " << node);
  }
}

BOOST_AUTO_TEST_CASE(with_planning_terms_moves_predict_their_penalties_and_choosing_terminals_never_loses) {
  Random random(43);
  int moved = 0;
  int chosen = 0;
  for (int trial = 0; trial < 200; ++trial) {
    const int nodes = random.between(4, 30);
    const Problem problem =
        random_planning_problem(random, kPlannedKinds[trial % 5], nodes, random.below(nodes), nodes / 2);
    const MergedSinks merged(problem.instance);
    const Instance& instance = merged.instance();
    const ShortestPaths from_sink = shortest_paths(*instance.network, {instance.sink});
    std::vector<int> edges;
    for (const PathLabel& label : from_sink) {
      if (label.edge != kNone) edges.push_back(label.edge);
    }
    const RootedTree paths(*instance.network, edges, instance.sink);
    const Tuning tuning;
    const CoreGraph graph({instance, from_sink, paths, tuning, 1}, {});
    FlowPrice price(instance, 0.9);
    const PenaltyControl penalties(graph, price, 5, false, trial % 2 == 0);
    FlowTree tree(graph, price, {});
    SubtreeMove move(graph, price, tree, 5, random);
    for (int attempt = 0; attempt < 40; ++attempt) {
      const double before = tree.cost(graph, price);
      const double margin = 1e-5 * (1 + before);
      const int top = random.below(graph.node_count());
      if (attempt % 5 == 0 && !instance.prizes.empty()) {
        const bool is_cold = attempt % 10 == 0;
        PrizePass(graph, price, tree, random).run(1, is_cold ? 0 : 20);
        BOOST_REQUIRE(!is_cold || tree.cost(graph, price) <= before + margin);
        chosen += is_cold && tree.cost(graph, price) < before - margin ? 1 : 0;
      } else if (top != CoreGraph::kSink && tree.is_key(top)) {
        const double change = move.attempt(top, 50);
        BOOST_REQUIRE(std::abs(tree.cost(graph, price) - before - change) <= margin);
        moved += std::abs(change) > margin ? 1 : 0;
      }
      require_counted_right(graph, tree);
    }
  }
  BOOST_TEST((moved > 200 && chosen > 100), moved << " moves, " << chosen << " choices");
}

/// Node 1 has more than the arcs that the search tries, and so has node 2. Its edge to that one is the dearest of both.
BOOST_AUTO_TEST_CASE(a_first_tree_serves_all_even_if_the_search_lacks_one_of_its_edges) {
  std::vector<WeightedEdge> edges{{0, 1, 1}, {1, 2, 50}};
  for (int node = 3; node < 3 + Terrain::kArcs; ++node) edges.insert(edges.end(), {{1, node, 1}, {2, node, 1}});
  const SearchCase posed(as_problem(make_instance(3 + Terrain::kArcs, edges, {{2, 1}}, {}), Kind::kSteiner));
  std::vector<bool> start(edges.size(), false);
  start[0] = start[1] = true;
  Random random(1);
  Budget budget = budget_of_work(1e3, 1, random);
  BOOST_TEST(posed.verified_cost(anneal_tree(posed.terrain, {{}, start}, budget).design) == 3);
}

BOOST_AUTO_TEST_CASE(the_price_of_a_flow_is_exact_until_it_is_smoothed) {
  Instance instance = make_instance(2, {{0, 1, 1}}, {{1, 3'000'000}}, {LoadUnit::kDemand});
  instance.rules.set_tariff({{{"", 7, 2}, {"", 1001, 5}, {"", 70'001, 40}}, 3});
  FlowPrice price(instance, 1);
  for (Amount demand = 0; demand <= 3'000'000; demand += demand < 150'000 ? 1 : 997) {
    if (price(0, 1, demand) != instance.price(0, demand)) BOOST_FAIL("demand " << demand);
  }
  price.smooth(0.5);
  BOOST_TEST(price(0, 1, 1) == 5);
  BOOST_TEST((price(0, 1, 7) > 5 && price(0, 1, 7) < price(0, 1, 8) && price(0, 1, 8) < 7));
}

BOOST_AUTO_TEST_CASE(an_annealed_tree_gives_a_feasible_design) {
  Random random(42);
  int improved = 0;
  for (const Kind kind : kTreeKinds) {
    for (int trial = 0; trial < 30; ++trial) {
      const int nodes = random.between(2, 60);
      const SearchCase posed(
          random_problem(random, kind, nodes, random.below(2 * nodes), 1 + random.below(nodes), trial % 2 == 1));
      Budget budget = budget_of_work(5e4, 1, random);
      const CostedDesign found = anneal_tree(posed.terrain, {}, budget);
      BOOST_REQUIRE(std::abs(posed.verified_cost(found.design) - found.cost()) <= 1e-9 * found.cost());
      BOOST_REQUIRE(kind != Kind::kSteiner || found.design.route_count() == 1);
      improved += found.cost() < posed.start.cost() ? 1 : 0;
    }
  }
  BOOST_TEST(improved > 50);
}

/// Thirty terminals meet at node 1, and dig a trench to the sink beside that of terminal 2. Only all of them together
/// can save it.
BOOST_AUTO_TEST_CASE(a_subtree_leaves_an_edge_as_a_whole_to_save_its_trench) {
  for (const Amount load : {1, 2}) {
    std::vector<WeightedEdge> edges{{0, 1, 10}, {0, 2, 9}, {1, 2, 2}};
    std::vector<Terminal> terminals{{2, 1}};
    for (int leaf = 3; leaf < 33; ++leaf) {
      edges.push_back({1, leaf, 1});
      terminals.push_back({leaf, load});
    }
    Instance instance =
        make_instance(33, edges, terminals, load == 1 ? Rules(LoadUnit::kTrees, 1) : Rules(LoadUnit::kDemand));
    instance.rules.set_tariff({{{"", load, 1}}, 20});
    const SearchCase posed(as_problem(instance, load == 1 ? Kind::kCtr : Kind::kCnd));
    Random random(1);
    Budget budget = budget_of_work(1e4, 1, random);
    BOOST_TEST(anneal_tree(posed.terrain, {}, budget).cost() == 30 * 21 + (20 + 1) * 2 + (20 + 31) * 10);
  }
}

BOOST_AUTO_TEST_CASE(a_tree_keeps_to_its_candidate_edges) {
  const SearchCase posed(as_problem(make_instance(4, {{0, 1, 10}, {1, 2, 1}, {0, 2, 1}, {1, 3, 2}, {0, 3, 2}}, {{1, 2}},
                                                  {LoadUnit::kDemand, kUnlimited, 1}),
                                    Kind::kCnd));
  Random random(1);
  Budget budget = budget_of_work(1e4, 1, random);
  BOOST_TEST(anneal_tree(posed.terrain, {{true, true, false, true, true}}, budget).cost() == 2 * 4);
}

/// Three rows of four terminals meet at node 1, far from the sink. Whole rows would need three routes.
BOOST_AUTO_TEST_CASE(packing_splits_a_branch_where_that_saves_a_long_way) {
  for (const double trunk : {100.0, 0.01}) {
    std::vector<WeightedEdge> edges{{0, 1, trunk}};
    std::vector<Terminal> terminals;
    for (int node = 2; node < 14; ++node) {
      edges.push_back({node % 4 == 2 ? 1 : node - 1, node, 1});
      terminals.push_back({node, 1});
    }
    const Instance instance = make_instance(14, edges, terminals, {LoadUnit::kTrees, 6, 1});
    std::vector<int> all(edges.size());
    std::iota(all.begin(), all.end(), 0);
    const CostedDesign packed =
        pack_routes(instance, RootedTree(*instance.network, all, 0), {}, FlowPrice(instance, 1));
    verify(instance, packed.design, packed.installation);
    BOOST_TEST(packed.cost() == (trunk == 100 ? 2 * trunk + 12 + 2 : 3 * trunk + 12),
               boost::test_tools::tolerance(1e-9));
  }
}

BOOST_AUTO_TEST_SUITE_END()
