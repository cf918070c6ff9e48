#pragma once

#include "improve/routing/ejection.hpp"
#include "improve/routing/trunk_editor.hpp"
#include "support/marks.hpp"

namespace treeroute {

/// The steps that moves are made of: cutting pieces of routes loose, and connecting them again.
class RouteEditor {
 public:
  RouteEditor(const Region& region, RouteForest& forest, Random& random)
      : trunks(region, forest, finder_, random),
        region_(region),
        forest_(forest),
        random_(random),
        finder_(region, forest),
        ejection_(region, forest, random),
        toward_(region.node_count()),
        cell_at_(region.node_count()),
        grafted_(region.node_count()) {}

  void begin() {
    loose_.clear();
    touched_.clear();
  }

  /// Cuts loose the subtree at a cell, less the bare path at its top. A subtree that is too large is left alone.
  void cut(int cell) {
    if (take_in(cell)) return;
    for (; forest_.is_bare(cell); cell = forest_.cell(cell).first_child) ++forest_.work;
    if (forest_.cell(cell).parent != kNone && forest_.list_subtree(cell, cells_, kLargestPiece)) {
      touched_.push_back(forest_.cell(cell).route);
      loose_.push_back(forest_.split(cells_));
    }
  }

  /// Cuts a route from its way to the sink.
  void cut_trunk(int route) {
    const int root = forest_.route(route).root;
    if (!forest_.route(route).is_whole) return;
    if (forest_.cell(root).node == Region::kSink || forest_.is_bare(root)) return cut(forest_.cell(root).first_child);
    forest_.set_whole(route, false);
    loose_.push_back(route);
  }

  /// See TrunkEditor::unpool().
  int unpool(int route, int passed) { return trunks.unpool(touched_.emplace_back(route), passed); }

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
    if (take_in(cell)) return;
    const RouteForest::Cell at = forest_.cell(cell);
    if (at.terminal == kNone || (at.first_child == kNone ? at.parent == kNone : region_.rules.disjoint)) return;
    const int root = forest_.add_route(at.node, forest_.route(at.route).load, touched_.emplace_back(at.route));
    forest_.serve(cell, kNone);
    forest_.prune(cell);
    forest_.serve(root, at.terminal);
    loose_.push_back(forest_.cell(root).route);
  }

  /// Connects every loose route in turn, each by its cheapest path, and then the pooled trunks. The last may join a
  /// full route, which then hands pieces on. False if the cost would pass the ceiling.
  bool reconnect(double ceiling, bool shuns_origin = false) {
    const double by_demand = random_.between(-1, 1);
    ranked_.clear();
    for (; !loose_.empty(); loose_.pop_back()) {
      const RouteForest::Tree& tree = forest_.route(loose_.back());
      if (tree.root == kNone) continue;
      const double size = by_demand == 0 ? 1 : by_demand * static_cast<double>(tree.demand);
      ranked_.emplace_back(size * (1 + random_.unit()), loose_.back());
    }
    if (ranked_.empty() && forest_.loads().uneven().empty()) return false;
    if (region_.pools) trunks.loosen();
    std::sort(ranked_.begin(), ranked_.end());
    finder_.restyle(ranked_.empty() ? 1 : forest_.route(ranked_.front().second).load, random_);
    // A route that is joined while loose has its own turn still to come.
    // Terminals that pay only together must be connected first, and judged afterwards.
    const bool is_choosy = !region_.instance.prizes.empty() && random_.chance(0.5);
    const std::size_t ruined = ranked_.size();
    for (std::size_t turn = 0, ejections = 0; turn < ranked_.size(); ++turn) {
      const bool may_eject = turn + 1 == ranked_.size() && ejections < region_.tuning.most_ejections &&
                             (turn == 0 || random_.chance(1.0 / 3));
      const int shunned = shuns_origin || turn >= ruined ? forest_.route(ranked_[turn].second).origin : kNone;
      const int route = without_bare_top(ranked_[turn].second);
      const double if_left_out = forest_.loads().cost() + prizes_of(route);
      const std::optional<int> host =
          connect(route, may_eject, shunned, is_choosy ? std::min(ceiling, if_left_out) : ceiling);
      if (!host && if_left_out == kInfinity) return false;
      if (!host) {
        leave_out(route);
        continue;
      }
      if (forest_.route(*host).demand <= region_.rules.route_capacity) continue;
      ++ejections;
      if (!make_room(*host)) return false;
    }
    if (!region_.pools) return true;
    for (const int route : touched_) forest_.pool_stem(route, region_.stem);
    return trunks.send_surplus(ceiling) && trunks.remove_unused();
  }

  TrunkEditor trunks;

 private:
  /// Cutting a subtree costs time in proportion to its size, so larger ones stay where they are.
  static constexpr std::size_t kLargestPiece = 2000;
  /// The most pieces that one overloaded route ejects.
  static constexpr int kMostEjected = 5;
  /// Where sinks have limits, the share of the loose routes that join no other.
  static constexpr double kPassesHosts = 0.125;

  /// Makes a terminal that is left out a loose route. False for any other cell.
  bool take_in(int cell) {
    const int route = forest_.cell(cell).route;
    if (!forest_.route(route).is_left_out) return false;
    forest_.set_left_out(loose_.emplace_back(route), false);
    return true;
  }

  /// The sum for a loose route, which is infinite if one of its terminals must be served.
  double prizes_of(int route) {
    if (region_.instance.prizes.empty()) return kInfinity;
    forest_.list_subtree(forest_.route(route).root, cells_);
    double sum = 0;
    for (const int cell : cells_)
      sum += forest_.cell(cell).terminal == kNone ? 0 : region_.prize(forest_.cell(cell).terminal);
    return sum;
  }

  void leave_out(int route) {
    forest_.list_subtree(forest_.route(route).root, cells_);
    for (auto cell = cells_.rbegin(); cell != cells_.rend(); ++cell) {
      if (forest_.cell(*cell).terminal == kNone) continue;
      lift(*cell);
      forest_.set_left_out(loose_.empty() ? route : loose_.back(), true);
      loose_.clear();
    }
  }

  /// Cuts and joins may have left a bare path at the top of a loose route. Returns the route without it.
  int without_bare_top(int route) {
    cut(forest_.route(route).root);
    if (!loose_.empty()) route = loose_.back();
    loose_.clear();
    return route;
  }

  /// Returns the route that its terminals are on afterwards.
  std::optional<int> connect(int route, bool may_eject, int shunned, double ceiling) {
    using Traveller = PathFinder::Traveller;
    if (region_.pools && region_.rules.has_paths()) {
      forest_.set_whole(route, true);
      return route;
    }
    forest_.list_subtree(forest_.route(route).root, nodes_);
    for (int& cell : nodes_) cell = forest_.cell(cell).node;
    // Only a route of its own can go on to another sink, which may have more room.
    const bool joins = !region_.rules.has_paths() && (region_.frozen_sinks.empty() || !random_.chance(kPassesHosts));
    const Traveller::Hosts hosts = !joins ? Traveller::kNoHost : may_eject ? Traveller::kAny : Traveller::kRoomy;
    const auto end = finder_.find(nodes_, {route, {forest_.route(route).load, 1}, hosts, shunned}, ceiling);
    return end ? std::optional(graft(route, *end)) : std::nullopt;
  }

  /// Cuts pieces from an overloaded route and queues them, if a route that the move has touched has room for all.
  bool make_room(int route) {
    const Amount capacity = region_.rules.route_capacity;
    Amount room = 0;
    for (const int other : touched_) {
      if (forest_.route(other).root != kNone) room = std::max(room, capacity - forest_.route(other).demand);
    }
    const Amount least = forest_.route(route).demand - room;
    if (least > capacity) return false;
    forest_.vacated.clear();
    for (int pieces = 0; forest_.route(route).demand > capacity; ++pieces) {
      if (pieces == kMostEjected) return false;
      const auto piece = ejection_.choose(route, forest_.route(route).demand - least, terminals_.front());
      if (!piece) return false;
      piece->alone ? lift(piece->cell) : cut(piece->cell);
    }
    for (; !loose_.empty(); loose_.pop_back()) ranked_.emplace_back(0, loose_.back());
    if (region_.pools) trunks.loosen();
    return true;
  }

  /// Moves a loose route's terminals onto another route, or a new one, by way of the path that was just found.
  /// Each terminal stops at its first node of the receiving route, so no cycle and no bare branch can arise.
  /// Returns that route.
  int graft(int route, PathFinder::End end) {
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

    grafted_.clear();
    if (end.route == kNone) {
      grafted_.add(end.node);
      cell_at_[end.node] = forest_.add_route(end.node, forest_.route(route).load);
      forest_.set_whole(touched_.emplace_back(forest_.cell(cell_at_[end.node]).route), true);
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
    return end.route == kNone ? touched_.back() : end.route;
  }

  const Region& region_;
  RouteForest& forest_;
  Random& random_;
  PathFinder finder_;
  Ejection ejection_;
  std::vector<int> loose_;
  /// The routes that the move has taken from, or started.
  std::vector<int> touched_;
  std::vector<int> nodes_;
  /// While grafting: each node's edge toward the new root, and its cell on the receiving route.
  std::vector<int> toward_;
  std::vector<int> cell_at_;
  Marks grafted_;
  std::vector<int> cells_;
  std::vector<int> terminals_;
  std::vector<std::pair<double, int>> ranked_;
};

}  // namespace treeroute
