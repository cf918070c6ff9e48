#pragma once

#include <functional>
#include <vector>

#include "graph/rooted_tree.hpp"
#include "graph/shortest_paths.hpp"
#include "improve/search_graph.hpp"
#include "model/design.hpp"

namespace treeroute {

/// A terminal near another, and the length of a path between the two.
struct Neighbour {
  int terminal;
  float length;
};

/// Each terminal's neighbours, nearest first.
class Neighbours {
 public:
  Span<Neighbour> of(int terminal) const {
    return {all_.data() + first_[terminal], all_.data() + first_[terminal + 1]};
  }
  int size() const { return static_cast<int>(first_.size()) - 1; }

  /// Adds to the list that the next end_list() completes.
  void add(Neighbour neighbour) { all_.push_back(neighbour); }
  void end_list() { first_.push_back(all_.size()); }

 private:
  std::vector<Neighbour> all_;
  std::vector<std::size_t> first_{0};
};

/// What all threads of a search know about the instance. None of it changes.
struct Terrain {
  /// The tree is the oracle's. Its edges keep the terminals' neighbours connected.
  Terrain(const Instance& of, const ShortestPaths& paths, const RootedTree& tree, int threads);

  /// The steps from a terminal to its anchor, each with the node that it leads to as its `next`.
  std::vector<Link> drop(int terminal) const;
  /// For each terminal, the distances of about this many more, most of them on its way to the sink.
  Neighbours toward_sink(int count, int threads, const std::function<bool()>& must_stop) const;

  const Instance& instance;
  const ShortestPaths& from_sink;
  SearchGraph graph;
  /// The node from which each terminal's distances are measured: its own, or the other end of its drop, which is a
  /// dead end or the lightest of some very heavy edges. Every design pays for that once, so it would only blur them.
  std::vector<int> anchors;
  /// What it costs a route to reach the sink from there.
  std::vector<double> exits;
  /// Where routes may not share nodes, each neighbour is one edge away.
  Neighbours neighbours;
  /// The tree's weight less the drops, for each terminal: the typical cost of connecting one, which sets the
  /// temperatures.
  double cost_scale;
};

/// Joins the terminals whose anchors' Voronoi regions touch, by the shortest path that crosses from one to the other.
/// If `alone`, a region is only its terminal, and so a path one edge.
Neighbours touching_terminals(const Instance& instance, const SearchGraph& graph, const std::vector<int>& anchors,
                              bool alone);

}  // namespace treeroute
