#pragma once

#include "improve/routing/path_finder.hpp"
#include "support/marks.hpp"

namespace treeroute {

/// The steps that moves are made of: cutting pieces of routes loose, and connecting them again.
class RouteEditor {
 public:
  RouteEditor(const Region& region, RouteForest& forest, Random& random, double boldness)
      : region_(region),
        forest_(forest),
        random_(random),
        finder_(region, forest, boldness),
        toward_(region.node_count()),
        cell_at_(region.node_count()),
        grafted_(region.node_count()) {}

  /// Cuts loose the subtree at a cell, less the bare path at its top. A subtree that is too large is left alone.
  void cut(int cell) {
    for (; forest_.is_bare(cell); cell = forest_.cell(cell).first_child) ++forest_.work;
    if (forest_.cell(cell).parent != kNone && forest_.list_subtree(cell, cells_, kLargestPiece)) {
      loose_.push_back(forest_.split(cells_));
    }
  }

  /// Cuts loose each child's subtree, and the cell's own terminal.
  void shatter(int cell) {
    for (int child = forest_.cell(cell).first_child, next = kNone; child != kNone; child = next) {
      next = forest_.cell(child).next_sibling;
      cut(child);
    }
    lift(cell);
  }

  /// Takes a cell's terminal, if it has one, off its route, as a loose route of its own.
  void lift(int cell) {
    const RouteForest::Cell at = forest_.cell(cell);
    if (at.terminal == kNone || (at.first_child == kNone ? at.parent == kNone : region_.rules.disjoint)) return;
    const int root = forest_.add_route(at.node, forest_.route(at.route).load);
    forest_.serve(cell, kNone);
    forest_.prune(cell);
    forest_.serve(root, at.terminal);
    loose_.push_back(forest_.cell(root).route);
  }

  /// Connects every loose route in turn, each by its cheapest path. False if the cost would pass the ceiling.
  bool reconnect(double ceiling) {
    const double by_demand = random_.between(-1, 1);
    ranked_.clear();
    for (; !loose_.empty(); loose_.pop_back()) {
      const RouteForest::Tree& tree = forest_.route(loose_.back());
      if (tree.root == kNone) continue;
      const double size = by_demand == 0 ? 1 : by_demand * static_cast<double>(tree.demand);
      ranked_.emplace_back(size * (1 + random_.unit()), loose_.back());
    }
    if (ranked_.empty()) return false;
    std::sort(ranked_.begin(), ranked_.end());
    finder_.restyle(forest_.route(ranked_.front().second).load, random_);
    // A route that is joined while loose has its own turn still to come.
    for (auto [rank, route] : ranked_) {
      // Cuts and joins may have left a bare path at its top.
      cut(forest_.route(route).root);
      if (!loose_.empty()) route = loose_.back();
      loose_.clear();
      forest_.list_subtree(forest_.route(route).root, cells_);
      const auto end = finder_.find(cells_, forest_.route(route).load, !random_.chance(kTuning.own_route), ceiling);
      if (!end) return false;
      graft(route, *end);
    }
    return true;
  }

  /// Sends the subtrees at some cells, all at one node, to the sink along one new path. False as above.
  bool reroute_together(const std::vector<int>& cells, double ceiling) {
    std::vector<std::pair<int, int>> pieces;  // A loose route, and the route that it came from.
    Amount load = 0;
    for (const int cell : cells) {
      if (!forest_.list_subtree(cell, cells_, kLargestPiece)) return false;
      const int origin = forest_.cell(cell).route;
      pieces.emplace_back(forest_.split(cells_), origin);
      load += forest_.route(origin).load;
    }
    finder_.restyle(load, random_);
    if (!finder_.find({cells.front()}, load, false, ceiling)) return false;
    for (const auto& [piece, origin] : pieces) {
      graft(piece, {Region::kSink, forest_.route(origin).root == kNone ? kNone : origin});
    }
    return true;
  }

  /// One terminal of each piece that has been connected, until the caller clears it.
  std::vector<int> moved;

 private:
  /// Cutting a subtree costs time in proportion to its size, so larger ones stay where they are.
  static constexpr std::size_t kLargestPiece = 2000;

  /// Moves a loose route's terminals onto another route, or a new one, by way of the path that was just found.
  /// Each terminal stops at its first node of the receiving route, so no cycle and no bare branch can arise.
  void graft(int route, PathFinder::End end) {
    forest_.list_subtree(forest_.route(route).root, cells_);
    for (const int cell : cells_) toward_[forest_.cell(cell).node] = forest_.cell(cell).edge;
    int start = end.node;
    for (int edge = kNone; (edge = finder_.edge_into(start)) != kNone;) start = region_.opposite(edge, start);
    for (int cell = forest_.find_cell(route, start); forest_.cell(cell).parent != kNone;) {
      const int edge = forest_.cell(cell).edge;
      toward_[forest_.cell(cell = forest_.cell(cell).parent).node] = edge;
    }
    for (int node = end.node; node != start;) {
      const int edge = finder_.edge_into(node);
      toward_[node = region_.opposite(edge, node)] = edge;
    }

    terminals_.clear();
    for (auto cell = cells_.rbegin(); cell != cells_.rend(); ++cell) {
      if (forest_.cell(*cell).terminal == kNone) continue;
      terminals_.push_back(forest_.cell(*cell).terminal);
      forest_.serve(*cell, kNone);
      forest_.prune(*cell);
    }
    moved.push_back(terminals_.front());

    grafted_.clear();
    if (end.route == kNone) {
      grafted_.add(Region::kSink);
      cell_at_[Region::kSink] = forest_.add_route(Region::kSink, forest_.route(route).load);
    }
    for (const int terminal : terminals_) {
      int node = region_.terminals[terminal].node;
      cells_.clear();
      while (grafted_.add(node) &&
             (end.route == kNone || (cell_at_[node] = forest_.find_cell(end.route, node)) == kNone)) {
        cells_.push_back(std::exchange(node, region_.opposite(toward_[node], node)));
      }
      int cell = cell_at_[node];
      for (auto at = cells_.rbegin(); at != cells_.rend(); ++at) {
        cell = cell_at_[*at] = forest_.add_cell(*at, toward_[*at], cell);
      }
      forest_.serve(cell, terminal);
    }
  }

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
  std::vector<std::pair<double, int>> ranked_;
};

}  // namespace treeroute
