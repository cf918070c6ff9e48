#pragma once

#include <vector>

#include "improve/common/lists.hpp"
#include "improve/common/terrain.hpp"

namespace treeroute {

/// The part of the network in which a tree has a choice. Dead ends are folded into the node that they hang from, and
/// each chain of other nodes of degree 2 is one edge. Nodes are numbered in breadth-first order, which keeps neighbours
/// near in memory.
class CoreGraph {
 public:
  static constexpr int kSink = 0;

  /// Takes the terrain's edges that are candidates. That list is by edge, or empty for all.
  CoreGraph(const Terrain& terrain, const std::vector<bool>& candidates);

  int node_count() const { return static_cast<int>(nodes_.size()); }
  int edge_count() const { return chains_.size(); }
  /// Whether a terminal is at the node or in one of its dead ends, and the demand of all those. Where one route serves
  /// all, each counts 1, so that demands still rise toward the sink.
  bool is_required(int node) const { return nodes_[node].is_required; }
  Amount demand(int node) const { return nodes_[node].demand; }
  int required_count() const;
  /// An arc's `edge` is one of the network's edges in its chain, all of which have the same terms.
  Span<Arc> arcs(int node) const { return arcs_.of(node); }

  /// The network's edges of a tree that has these edges of arcs.
  std::vector<int> real_edges(const std::vector<int>& edges) const;
  /// Whether a set of the network's edges, given by edge, has the whole chain of an arc.
  bool has_chain(const std::vector<bool>& chosen, const Arc& arc) const;

 private:
  struct Node {
    int real;
    bool is_required;
    Amount demand;
  };

  std::vector<Node> nodes_;
  Lists<Arc> arcs_;
  Lists<int> chains_;
  /// By edge of the network.
  std::vector<int> chain_of_;
  /// The edges in dead ends that lead to terminals, which every tree has.
  std::vector<int> fixed_edges_;
};

}  // namespace treeroute
