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
  /// Whether a terminal is at the node or in one of its dead ends, and the demand of all those. Where no demand counts,
  /// each counts 1, so that demands still rise toward the sink.
  bool has_terminal(int node) const { return nodes_[node].has_terminal; }
  Amount demand(int node) const { return nodes_[node].demand; }
  /// A terminal with a prize has a node to itself. At any other, this is infinite.
  double prize(int node) const { return prizes_.empty() ? kInfinity : prizes_[node]; }
  int terminal_count() const;
  /// Under a common root: its position in Instance::sink_terms, or kNone.
  int real_sink(int node) const { return nodes_[node].real_sink; }
  /// True for a real sink that no route may pass through. Each of its children is a feeder.
  bool is_terminus(int node) const { return has_termini_ && real_sink(node) != kNone; }
  bool may_leave(int node, const Arc& arc) const { return !is_terminus(node) || arc.head == kSink; }
  /// An arc's `edge` is one of the network's edges in its chain, all of which have the same terms.
  Span<Arc> arcs(int node) const { return arcs_.of(node); }

  /// The network's edges of a tree that has these edges of arcs.
  std::vector<int> real_edges(const std::vector<int>& edges) const;
  /// By terminal of the instance: whether it is served, given that by node.
  std::vector<bool> real_served(const Instance& instance, const std::vector<bool>& served) const;
  /// Whether a set of the network's edges, given by edge, has the whole chain of an arc.
  bool has_chain(const std::vector<bool>& chosen, const Arc& arc) const;

 private:
  struct Node {
    int real;
    int real_sink;
    Amount demand;
    bool has_terminal;
  };

  std::vector<Node> nodes_;
  std::vector<double> prizes_;
  bool has_termini_;
  Lists<Arc> arcs_;
  Lists<int> chains_;
  /// By edge of the network.
  std::vector<int> chain_of_;
  /// The edges in dead ends that lead to terminals, which every tree has.
  std::vector<int> fixed_edges_;
};

}  // namespace treeroute
