#pragma once

#include <vector>

#include "improve/routing/path_finder.hpp"
#include "improve/routing/route_forest.hpp"
#include "support/marks.hpp"
#include "support/random.hpp"

namespace treeroute {

/// The steps that moves are made of: cutting pieces of routes loose, and connecting them again.
class RouteEditor {
 public:
  RouteEditor(const Region& region, RouteForest& forest, Random& random);

  /// Cuts loose the subtree at a cell, less the bare path at its top. A subtree that is too large is left alone.
  void cut(int cell);
  /// Cuts loose each child's subtree, and the cell's own terminal.
  void shatter(int cell);
  /// Takes a terminal off its route, as a loose route of its own.
  void lift(int terminal);

  /// Connects every loose route in turn, each by its cheapest path. False if the cost would pass the ceiling.
  bool reconnect(double ceiling);
  /// Sends the subtrees at some cells, all at one node, to the sink along one new path. False as above.
  bool reroute_together(const std::vector<int>& cells, double ceiling);

 private:
  PathStyle draw_style(Amount load);
  void order_loose_routes();
  bool connect(int route, double ceiling, const PathStyle& style);
  void graft(int route, int onto);

  const Region& region_;
  RouteForest& forest_;
  Random& random_;
  PathFinder finder_;
  std::vector<int> loose_;
  /// While grafting: each node's edge toward the new root, and its cell on the receiving route.
  std::vector<int> toward_;
  std::vector<int> cell_at_;
  Marks grafted_;
  std::vector<int> cells_;
  std::vector<int> terminals_;
  std::vector<int> path_;
  std::vector<int> children_;
  std::vector<std::pair<double, int>> ranked_;
};

}  // namespace treeroute
