#pragma once

#include <lemon/smart_graph.h>

#include <algorithm>
#include <limits>
#include <vector>

#include "support/span.hpp"

namespace treeroute {

/// Stands for no node, edge or index.
constexpr int kNone = -1;
constexpr double kInfinity = std::numeric_limits<double>::infinity();
/// Whole costs up to here, 2^53, are exact in a double.
constexpr double kMaxExactCost = 9007199254740992.0;

struct WeightedEdge {
  int u;
  int v;
  double weight;
};

/// An edge as seen from one of its ends.
struct Arc {
  int head;
  int edge;
  double weight;
};

/// An immutable simple undirected graph with weights. Nodes and edges are numbered from 0 by their LEMON ids.
///
/// Beside the LEMON graph it keeps each node's arcs in one array, which the shortest-path searches read.
/// docs/performance.md measures what that gains.
class Network {
 public:
  /// Drops loops and keeps the cheapest of parallel edges; the others keep their order. If `kept` is given, it
  /// receives each edge's position in `edges`. Throws InputError for a weight that is negative, NaN or above 2^53.
  Network(int node_count, std::vector<WeightedEdge> edges, std::vector<int>* kept = nullptr);

  const lemon::SmartGraph& graph() const { return graph_; }
  const lemon::SmartGraph::EdgeMap<double>& weights() const { return weights_; }

  int node_count() const { return graph_.nodeNum(); }
  int edge_count() const { return graph_.edgeNum(); }
  int u(int edge) const { return graph_.id(graph_.u(graph_.edgeFromId(edge))); }
  int v(int edge) const { return graph_.id(graph_.v(graph_.edgeFromId(edge))); }
  int opposite(int edge, int node) const { return u(edge) ^ v(edge) ^ node; }
  double weight(int edge) const { return weights_[graph_.edgeFromId(edge)]; }
  /// Sorted by head.
  Span<Arc> arcs(int node) const { return {arcs_.data() + first_arc_[node], arcs_.data() + first_arc_[node + 1]}; }
  /// Hints that arcs(node) is about to be called.
  void prefetch(int node) const { __builtin_prefetch(&first_arc_[node]); }

  /// A copy, from which to make another network.
  std::vector<WeightedEdge> edges() const;
  /// The edge between two nodes, or kNone.
  int find_edge(int from, int to) const;
  double weight_of(const std::vector<int>& edges) const;
  double mean_weight() const { return total_weight_ / std::max(1, edge_count()); }
  /// True if every weight, and so every cost, is a whole number.
  bool has_whole_weights() const { return whole_weights_; }

 private:
  void index_arcs(int node_count, const std::vector<WeightedEdge>& edges);
  bool drop_redundant(std::vector<WeightedEdge>& edges, std::vector<int>* kept) const;

  lemon::SmartGraph graph_;
  lemon::SmartGraph::EdgeMap<double> weights_;
  std::vector<int> first_arc_;
  std::vector<Arc> arcs_;
  double total_weight_ = 0;
  bool whole_weights_ = true;
};

}  // namespace treeroute
