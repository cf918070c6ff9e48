#include "cover/tree_cover.hpp"

#include <boost/test/unit_test.hpp>

#include <numeric>
#include <set>

#include "common/mehlhorn.hpp"
#include "cover/approx_ctr.hpp"
#include "cover/hub_paths.hpp"
#include "cover/hub_swaps.hpp"
#include "graph/disjoint_sets.hpp"
#include "model/routes.hpp"
#include "support/solving.hpp"
#include "verify/verifier.hpp"

using namespace treeroute;
using namespace treeroute::test;

namespace {

/// A random ctr instance taken through Step 1. The checks below use the lemmas' own words, slowly.
struct CoverCase {
  explicit CoverCase(Random& random)
      : instance(draw(random)), tree(*instance.network, steiner_edges(), instance.sink) {}

  static Instance draw(Random& random) {
    const int nodes = random.between(2, 45);
    Instance drawn = random_instance(random, Kind::kCtr, nodes, random.below(nodes), random.between(nodes / 2, nodes));
    drawn.rules.set_tariff(random.between(1, 6));
    return drawn;
  }

  std::vector<int> steiner_edges() const {
    std::vector<int> nodes{instance.sink};
    for (const Terminal& terminal : instance.terminals) nodes.push_back(terminal.node);
    return mehlhorn_tree(*instance.network, nodes);
  }

  Cover cover(Amount with_lambda) const {
    return tree_cover(tree, covered_terminals(instance, {}, tree, from_sink), kappa, with_lambda);
  }

  /// The edges, each named by its lower vertex, of the least subtree that holds a set and perhaps a hub.
  std::vector<int> span(const Cover& of, int set, int hub = kNone) const {
    std::vector<int> vertices;
    for (const CoverTerminal& member : of.set(set)) vertices.push_back(member.vertex);
    if (hub != kNone) vertices.push_back(hub);
    std::vector<int> edges;
    for (int vertex = 1; vertex < tree.size(); ++vertex) {
      const auto below =
          std::count_if(vertices.begin(), vertices.end(), [&](int v) { return tree.in_subtree(v, vertex); });
      if (below > 0 && below < static_cast<long>(vertices.size())) edges.push_back(vertex);
    }
    return edges;
  }

  bool sets_are_edge_disjoint(const Cover& of) const {
    std::set<int> used;
    for (int set = 0; set < of.set_count(); ++set) {
      for (const int edge : span(of, set)) {
        if (!used.insert(edge).second) return false;
      }
    }
    return true;
  }

  bool partitions_terminals(const Cover& of) const {
    std::set<int> seen;
    for (const CoverTerminal& member : of.members) seen.insert(member.terminal);
    return seen.size() == of.members.size() && seen.size() == instance.terminals.size();
  }

  Amount heaviest_edge(const Cover& of) const {
    std::vector<Amount> load(tree.size(), 0);
    for (int set = 0; set < of.set_count(); ++set) {
      for (const int edge : span(of, set, of.hub_of_set(set))) ++load[edge];
    }
    return *std::max_element(load.begin(), load.end());
  }

  /// A set's subtree to its hub, with the hub's shortest path.
  std::set<int> paper_route(const Cover& of, int set) const {
    std::set<int> edges;
    for (const int vertex : span(of, set, of.hub_of_set(set))) edges.insert(tree.parent_edge(vertex));
    for (int node = tree.node(of.hub_of_set(set)); node != instance.sink;
         node = instance.network->opposite(from_sink[node].edge, node)) {
      edges.insert(from_sink[node].edge);
    }
    return edges;
  }

  Instance instance;
  RootedTree tree;
  ShortestPaths from_sink = shortest_paths(*instance.network, {instance.sink});
  Amount kappa = instance.rules.route_capacity;
  Amount lambda = instance.rules.copy_capacity;
};

Amount demand_of_set(const Cover& cover, int set) {
  Amount demand = 0;
  for (const CoverTerminal& member : cover.set(set)) demand += member.demand;
  return demand;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(tree_cover_test)

BOOST_AUTO_TEST_CASE(lemma_3) {
  Random random(1);
  for (int trial = 0; trial < 2000; ++trial) {
    const CoverCase drawn(random);
    const Cover cover = drawn.cover(1000000);  // No collection fills, which leaves the partition alone.
    BOOST_REQUIRE(cover.hubs.size() == 1 && drawn.partitions_terminals(cover) && drawn.sets_are_edge_disjoint(cover));
    std::set<int> closed_edges;
    for (int set = 0; set < cover.set_count(); ++set) {
      BOOST_REQUIRE(demand_of_set(cover, set) <= drawn.kappa);
      if (2 * demand_of_set(cover, set) >= drawn.kappa) {
        for (const int edge : drawn.span(cover, set)) closed_edges.insert(edge);
        continue;
      }
      // The one small set comes last, and reaches the root on edges of its own.
      BOOST_REQUIRE(set == cover.set_count() - 1);
      for (const int edge : drawn.span(cover, set, 0)) BOOST_REQUIRE(closed_edges.count(edge) == 0);
    }
  }
}

BOOST_AUTO_TEST_CASE(lemma_4) {
  Random random(2);
  CoverTrace total;
  for (int trial = 0; trial < 3000; ++trial) {
    const CoverCase drawn(random);
    const Cover cover = drawn.cover(drawn.lambda);
    BOOST_REQUIRE(drawn.partitions_terminals(cover));
    const int last = static_cast<int>(cover.hubs.size()) - 1;
    BOOST_REQUIRE(cover.hubs[last] == 0);
    for (int collection = 0; collection <= last; ++collection) {
      Amount size = 0;
      Amount demand = 0;
      double least = kInfinity;
      bool holds_hub = false;
      for (int set = 0; set < cover.set_count(); ++set) {
        if (cover.collection_of_set[set] != collection) continue;
        ++size;
        demand += demand_of_set(cover, set);
        BOOST_REQUIRE(demand_of_set(cover, set) <= drawn.kappa);  // (ii)
        for (const CoverTerminal& member : cover.set(set)) {
          least = std::min(least, member.distance);
          holds_hub = holds_hub || member.vertex == cover.hubs[collection];
        }
      }
      BOOST_REQUIRE(size <= drawn.lambda);  // (i)
      if (collection == last) continue;
      BOOST_REQUIRE(2 * demand >= drawn.kappa * drawn.lambda);  // (iii)
      BOOST_REQUIRE(holds_hub && drawn.from_sink[drawn.tree.node(cover.hubs[collection])].distance == least);
    }
    BOOST_REQUIRE(drawn.sets_are_edge_disjoint(cover));  // (iv)

    std::vector<Amount> directed(2 * drawn.tree.size(), 0);
    for (int set = 0; set < cover.set_count(); ++set) {
      for (const int edge : drawn.span(cover, set, cover.hub_of_set(set))) {
        ++directed[2 * edge + (drawn.tree.in_subtree(cover.hub_of_set(set), edge) ? 1 : 0)];
      }
    }
    BOOST_REQUIRE(*std::max_element(directed.begin(), directed.end()) <= drawn.lambda);  // (v)
    total.line_2 += cover.trace.line_2;
    total.line_3_5 += cover.trace.line_3_5;
    total.line_3_6_3 += cover.trace.line_3_6_3;
    total.line_3_6_4 += cover.trace.line_3_6_4;
  }
  for (const long count : {total.line_2, total.line_3_5, total.line_3_6_3, total.line_3_6_4}) BOOST_TEST(count >= 5);
}

BOOST_AUTO_TEST_CASE(lemma_6_and_the_certificate) {
  Random random(3);
  int swapped = 0;
  int cyclic = 0;
  for (int trial = 0; trial < 4000; ++trial) {
    const CoverCase drawn(random);
    const Instance& instance = drawn.instance;
    Cover cover = drawn.cover(drawn.lambda);
    const bool overloaded = drawn.heaviest_edge(cover) > drawn.lambda;
    const std::vector<int> before = cover.collection_of_set;
    swap_hubs(drawn.tree, drawn.lambda, cover);
    BOOST_REQUIRE(drawn.heaviest_edge(cover) <= drawn.lambda);
    BOOST_REQUIRE(std::is_permutation(before.begin(), before.end(), cover.collection_of_set.begin()));
    BOOST_REQUIRE(overloaded == (cover.trace.swaps > 0));
    swapped += overloaded ? 1 : 0;

    const Design design = join_hubs_to_sink(instance, drawn.tree, drawn.from_sink, cover, {});
    const Installation installation = install(instance, design);
    verify(instance, design, installation);
    BOOST_REQUIRE(at_most(installation.cost, instance.network->weight_of(drawn.steiner_edges()) +
                                                 2 * distance_term(instance, drawn.from_sink)));

    // Each route lies within the union that the paper gives it.
    RouteWalker walker(design);
    std::vector<std::vector<int>> edges_by_terminal(instance.terminals.size());
    for (int route = 0; route < design.route_count(); ++route) {
      edges_by_terminal[design.stops(route)[0].terminal] = walker.route(route).edges;
    }
    for (int set = 0; set < cover.set_count(); ++set) {
      const std::set<int> whole = drawn.paper_route(cover, set);
      const std::vector<int>& edges = edges_by_terminal[cover.set(set)[0].terminal];
      BOOST_REQUIRE(!edges.empty() &&
                    std::all_of(edges.begin(), edges.end(), [&](int e) { return whole.count(e) == 1; }));
      DisjointSets parts(instance.network->node_count());
      const auto joins = [&](int edge) { return parts.unite(instance.network->u(edge), instance.network->v(edge)); };
      cyclic += std::all_of(whole.begin(), whole.end(), joins) ? 0 : 1;
    }
  }
  BOOST_TEST(swapped >= 20);
  BOOST_TEST(cyclic >= 5);
}

// Distances that have nothing to do with the tree put hubs anywhere, which makes swaps common and nests them.
BOOST_AUTO_TEST_CASE(lemma_6_with_scattered_hubs) {
  Random random(4);
  long swaps = 0;
  for (int trial = 0; trial < 1000; ++trial) {
    const int nodes = random.between(50, 200);
    Instance instance = random_instance(random, Kind::kCtr, nodes, 0, nodes);
    instance.rules.set_tariff(random.between(3, 16));
    CoverCase drawn(random);
    drawn.instance = instance;
    drawn.tree = RootedTree(*instance.network, drawn.steiner_edges(), instance.sink);
    drawn.kappa = instance.rules.route_capacity;
    drawn.from_sink.resize(nodes);
    for (PathLabel& label : drawn.from_sink) label.distance = random.unit();
    Cover cover = drawn.cover(instance.rules.copy_capacity);
    swap_hubs(drawn.tree, instance.rules.copy_capacity, cover);
    BOOST_REQUIRE(drawn.heaviest_edge(cover) <= instance.rules.copy_capacity);
    swaps += cover.trace.swaps;
  }
  BOOST_TEST(swaps >= 50);
}

BOOST_AUTO_TEST_SUITE_END()
