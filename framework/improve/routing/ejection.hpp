#pragma once

#include <optional>

#include "improve/routing/route_forest.hpp"

namespace treeroute {

/// Chooses what an overloaded route hands on: a piece of the right demand, near a route with room.
class Ejection {
 public:
  /// The subtree at a cell, or its terminal alone.
  struct Piece {
    int cell;
    bool alone;
  };

  Ejection(const Region& region, RouteForest& forest, Random& random)
      : region_(region), forest_(forest), random_(random), below_(region.node_count()) {}

  /// The piece has at most this demand, and does not hold the newcomer.
  std::optional<Piece> choose(int route, Amount most, int newcomer) {
    const Amount overload = forest_.route(route).demand - region_.rules.route_capacity;
    forest_.list_subtree(forest_.route(route).root, cells_);
    forest_.work += 3 * cells_.size();
    for (const int cell : cells_) below_[forest_.cell(cell).node] = {0, kFarFromRoom};
    std::optional<Piece> best;
    double least = kInfinity;
    const auto consider = [&](Piece piece, const Subtree& tree) {
      if (tree.demand > most) return;
      const double rank = tree.distance + random_.unit() + (tree.demand < overload ? 1 : 0);
      if (rank >= least) return;
      least = rank;
      best = piece;
    };
    for (auto cell = cells_.rbegin(); cell != cells_.rend(); ++cell) {
      const RouteForest::Cell& at = forest_.cell(*cell);
      Subtree& below = below_[at.node];
      if (at.terminal != kNone) {
        const Amount demand = at.terminal == newcomer ? most + 1 : region_.terminals[at.terminal].demand;
        const Subtree own{demand, demand > most ? kInfinity : distance_to_room(at.terminal, overload)};
        if (at.first_child != kNone && !region_.rules.disjoint) consider({*cell, true}, own);
        below.add(own);
      }
      if (at.parent == kNone) break;
      if (!forest_.is_bare(*cell)) consider({*cell, false}, below);
      below_[forest_.cell(at.parent).node].add(below);
    }
    return best;
  }

 private:
  /// Distances count up to so many scales.
  static constexpr double kFarFromRoom = 10;

  struct Subtree {
    Amount demand;
    /// From a route with room, in scales.
    double distance;

    void add(const Subtree& other) { *this = {demand + other.demand, std::min(distance, other.distance)}; }
  };

  double distance_to_room(int terminal, Amount room) {
    for (const auto& [other, length] : region_.neighbours.of(terminal)) {
      ++forest_.work;
      if (forest_.route(forest_.cell(forest_.cell_of(other)).route).demand + room <= region_.rules.route_capacity)
        return std::min(kFarFromRoom, length / region_.scale);
    }
    return kFarFromRoom;
  }

  const Region& region_;
  RouteForest& forest_;
  Random& random_;
  std::vector<int> cells_;
  /// By node.
  std::vector<Subtree> below_;
};

}  // namespace treeroute
