// Sets our union-find, heap and spanning forest against LEMON's, on the work that they do for us.
#include <fmt/format.h>
#include <lemon/bin_heap.h>
#include <lemon/kruskal.h>
#include <lemon/maps.h>
#include <lemon/quad_heap.h>
#include <lemon/unionfind.h>

#include <array>
#include <ctime>
#include <functional>

#include "graph/disjoint_sets.hpp"
#include "graph/min_heap.hpp"
#include "graph/spanning_forest.hpp"
#include "model/network.hpp"
#include "support/random.hpp"

namespace treeroute {
namespace {

using Index = lemon::RangeMap<int>;

/// A grid's edges, with weights from 1 to 100, each with a fraction if asked.
std::vector<WeightedEdge> grid_edges(int side, bool fractions) {
  Random random(1);
  std::vector<WeightedEdge> edges;
  const auto weight = [&] { return random.between(1, 100) + (fractions ? random.unit() : 0); };
  for (int node = 0; node < side * side; ++node) {
    if ((node + 1) % side != 0) edges.push_back({node, node + 1, weight()});
    if (node + side < side * side) edges.push_back({node, node + side, weight()});
  }
  return edges;
}

double own_unions(int nodes, const std::vector<WeightedEdge>& edges) {
  DisjointSets sets(nodes);
  double weight = 0;
  for (const WeightedEdge& edge : edges) weight += sets.unite(edge.u, edge.v) ? edge.weight : 0;
  return weight;
}

double lemon_unions(int nodes, const std::vector<WeightedEdge>& edges) {
  Index index(nodes);
  lemon::UnionFind<Index> sets(index);
  for (int node = 0; node < nodes; ++node) sets.insert(node);
  double weight = 0;
  for (const WeightedEdge& edge : edges) weight += sets.join(edge.u, edge.v) ? edge.weight : 0;
  return weight;
}

double own_search(const Network& network) {
  std::vector<double> distances(network.node_count(), kInfinity);
  MinHeap heap;
  for (heap.push(distances[0] = 0, 0); !heap.empty();) {
    const auto [distance, node] = heap.pop();
    if (distance > distances[node]) continue;
    for (const auto& [head, edge, weight] : network.arcs(node)) {
      if (distance + weight < distances[head]) heap.push(distances[head] = distance + weight, head);
    }
  }
  return distances.back();
}

template <class Heap>
double lemon_search(const Network& network) {
  std::vector<double> distances(network.node_count(), kInfinity);
  Index index(network.node_count(), Heap::PRE_HEAP);
  Heap heap(index);
  for (heap.push(0, distances[0] = 0); !heap.empty();) {
    const int node = heap.top();
    const double distance = heap.prio();
    heap.pop();
    for (const auto& [head, edge, weight] : network.arcs(node)) {
      if (distance + weight < distances[head]) heap.set(head, distances[head] = distance + weight);
    }
  }
  return distances.back();
}

double own_forest(const Network& network) {
  std::vector<Candidate> edges;
  edges.reserve(network.edge_count());
  for (int edge = 0; edge < network.edge_count(); ++edge) {
    edges.push_back({network.weight(edge), network.u(edge), network.v(edge), edge});
  }
  double weight = 0;
  for (const Candidate& edge : minimum_spanning_forest(network.node_count(), std::move(edges))) weight += edge.weight;
  return weight;
}

double lemon_forest(const Network& network) {
  lemon::SmartGraph::EdgeMap<bool> chosen(network.graph());
  return lemon::kruskal(network.graph(), network.weights(), chosen);
}

/// Prints the least processor time of five turns each, and the answers, which must agree.
void compare(const std::string& name, int repeats, const std::function<double()>& own,
             const std::function<double()>& lemon) {
  std::array<double, 2> seconds{kInfinity, kInfinity};
  std::array<double, 2> answers{};
  for (int turn = 0; turn < 10; ++turn) {
    const std::clock_t start = std::clock();
    for (int repeat = 0; repeat < repeats; ++repeat) answers[turn % 2] = turn % 2 == 0 ? own() : lemon();
    seconds[turn % 2] = std::min(seconds[turn % 2], 1.0 * static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC);
  }
  fmt::print("  {:28} ours {:.3f} s, LEMON {:.3f} s, {:.2f} times ours; answers {:.0f} and {:.0f}\n", name, seconds[0],
             seconds[1], seconds[1] / seconds[0], answers[0], answers[1]);
}

void compare_on_grid(int side, int repeats) {
  fmt::print("{} nodes, {} times\n", side * side, repeats);
  std::vector<WeightedEdge> edges = grid_edges(side, false);
  const Network whole(side * side, edges);
  const Network fractional(side * side, grid_edges(side, true));
  std::stable_sort(edges.begin(), edges.end(), [](const auto& a, const auto& b) { return a.weight < b.weight; });
  compare(
      "union-find", repeats, [&] { return own_unions(side * side, edges); },
      [&] { return lemon_unions(side * side, edges); });
  const auto search = [&] { return own_search(fractional); };
  compare("heap, against BinHeap", repeats, search,
          [&] { return lemon_search<lemon::BinHeap<double, Index>>(fractional); });
  compare("heap, against QuadHeap", repeats, search,
          [&] { return lemon_search<lemon::QuadHeap<double, Index>>(fractional); });
  compare(
      "forest, whole weights", repeats, [&] { return own_forest(whole); }, [&] { return lemon_forest(whole); });
  compare(
      "forest, fractional weights", repeats, [&] { return own_forest(fractional); },
      [&] { return lemon_forest(fractional); });
}

}  // namespace
}  // namespace treeroute

int main() try {
  treeroute::compare_on_grid(100, 30);
  treeroute::compare_on_grid(1000, 1);
} catch (const std::exception& error) {
  std::fprintf(stderr, "treeroute_structures: %s\n", error.what());
  return 2;
}
