#include "model/network.hpp"

#include <fmt/format.h>
#include <treeroute/error.hpp>

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <tuple>

namespace treeroute {

Network::Network(int node_count, std::vector<WeightedEdge> edges, std::vector<int>* kept) : weights_(graph_) {
  for (WeightedEdge& edge : edges) {
    if (!(edge.weight >= 0 && edge.weight <= kMaxExactCost)) {
      throw InputError(fmt::format("edge weight {} is not a number from 0 to 2^53", edge.weight));
    }
    edge.weight += 0.0;  // Turns -0 into 0.
  }
  index_arcs(node_count, edges);
  if (drop_redundant(edges, kept)) index_arcs(node_count, edges);

  graph_.reserveNode(node_count);
  graph_.reserveEdge(static_cast<int>(edges.size()));
  for (int node = 0; node < node_count; ++node) graph_.addNode();
  for (const auto& [from, to, weight] : edges) {
    weights_[graph_.addEdge(graph_.nodeFromId(from), graph_.nodeFromId(to))] = weight;
    total_weight_ += weight;
    whole_weights_ = whole_weights_ && weight == static_cast<double>(static_cast<std::int64_t>(weight));
  }
}

void Network::index_arcs(int node_count, const std::vector<WeightedEdge>& edges) {
  first_arc_.assign(node_count + 2, 0);
  for (const WeightedEdge& edge : edges) {
    ++first_arc_[edge.u + 2];
    ++first_arc_[edge.v + 2];
  }
  std::partial_sum(first_arc_.begin(), first_arc_.end(), first_arc_.begin());
  arcs_ = {};
  arcs_.resize(2 * edges.size());
  for (int edge = 0; edge < static_cast<int>(edges.size()); ++edge) {
    const auto [from, to, weight] = edges[edge];
    arcs_[first_arc_[from + 1]++] = {to, edge, weight};
    arcs_[first_arc_[to + 1]++] = {from, edge, weight};
  }
  const auto before = [](const Arc& a, const Arc& b) {
    return std::tie(a.head, a.weight, a.edge) < std::tie(b.head, b.weight, b.edge);
  };
  for (int node = 0; node < node_count; ++node) {
    const auto first = arcs_.begin() + first_arc_[node];
    const auto last = arcs_.begin() + first_arc_[node + 1];
    if (!std::is_sorted(first, last, before)) std::sort(first, last, before);
  }
}

bool Network::drop_redundant(std::vector<WeightedEdge>& edges, std::vector<int>* kept) const {
  std::vector<bool> redundant(edges.size(), false);
  for (int node = 0; node + 2 < static_cast<int>(first_arc_.size()); ++node) {
    int previous = kNone;
    for (const Arc& arc : arcs(node)) {
      if (arc.head == node || arc.head == previous) redundant[arc.edge] = true;
      previous = arc.head;
    }
  }
  if (kept != nullptr) kept->clear();
  std::size_t count = 0;
  for (std::size_t edge = 0; edge < edges.size(); ++edge) {
    if (redundant[edge]) continue;
    edges[count++] = edges[edge];
    if (kept != nullptr) kept->push_back(static_cast<int>(edge));
  }
  edges.resize(count);
  return count < redundant.size();
}

std::vector<WeightedEdge> Network::edges() const {
  std::vector<WeightedEdge> edges(edge_count());
  for (int edge = 0; edge < edge_count(); ++edge) edges[edge] = {u(edge), v(edge), weight(edge)};
  return edges;
}

int Network::find_edge(int from, int to) const {
  const Span<Arc> around = arcs(from);
  const Arc* found =
      std::lower_bound(around.begin(), around.end(), to, [](const Arc& arc, int head) { return arc.head < head; });
  return found != around.end() && found->head == to ? found->edge : kNone;
}

double Network::weight_of(const std::vector<int>& edges) const {
  long double total = 0;
  for (const int edge : edges) total += weight(edge);
  return static_cast<double>(total);
}

}  // namespace treeroute
