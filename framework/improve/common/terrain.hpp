#pragma once

#include "graph/rooted_tree.hpp"
#include "graph/shortest_paths.hpp"
#include "improve/common/neighbours.hpp"
#include "improve/common/tuning.hpp"
#include "model/design.hpp"

namespace treeroute {

/// Whether each terminal has an edge to the sink, so that any set of them can be a route that shares no node.
bool has_direct_edges(const Instance& instance);

/// What all threads of a search know about the instance. None of it changes.
struct Terrain {
  /// The arcs that are tried out of a node, and the neighbours of a terminal.
  static constexpr int kArcs = 20;
  static constexpr int kNeighbours = 16;

  /// The tree is the oracle's. Its edges keep the terminals' neighbours connected.
  Terrain(const Instance& of, const ShortestPaths& paths, const RootedTree& steiner_tree, const Tuning& parameters,
          int threads);

  /// The steps from a terminal to its anchor, each with the node that it leads to as its `next`.
  std::vector<Link> drop(int terminal) const;
  /// For each terminal, the distances of about this many more, most of them on its way to the sink.
  Neighbours toward_sink(int count, int threads, const std::function<bool()>& must_stop) const;

  const Instance& instance;
  const ShortestPaths& from_sink;
  const RootedTree& tree;
  const Tuning& tuning;
  /// True if terminals can be grouped, which knows no prizes, no sinks that differ, and no cables on disjoint routes.
  bool can_group;
  SearchGraph graph;
  /// The node from which each terminal's distances are measured: its own, or the other end of its drop, which is a dead
  /// end. Every design pays for that once, so it would only blur them.
  std::vector<int> anchors;
  /// Each terminal's gate: the length of a route's way to the sink from there.
  std::vector<double> gates;
  /// Where routes may not share nodes, each neighbour is one edge away.
  Neighbours neighbours;
  /// The tree's weight less the drops, for each terminal: the typical cost of connecting one, which sets the
  /// temperatures.
  double cost_scale;
  /// The mean price of the tree's edges with the least load.
  double usual_price;
};

}  // namespace treeroute
