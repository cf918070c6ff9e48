#pragma once

#include "improve/routing/route_editor.hpp"

namespace treeroute {

/// The operators on routes. Each takes apart a few near a random terminal or edge, and puts them together again.
class Moves {
 public:
  Moves(const Region& region, RouteForest& forest, Random& random)
      : region_(region), tuning_(region.tuning), forest_(forest), random_(random), editor_(region, forest, random) {}

  /// Makes a random move, and leaves its edits to be settled. False if it gave up, as it does when the cost would pass
  /// the ceiling; the edits must then be undone.
  bool attempt(double ceiling) {
    editor_.begin();
    if (region_.rules.route_capacity != kUnlimited && random_.chance(tuning_.hand_on)) {
      const int cell = region_.pools && random_.chance(tuning_.pick_up) ? on_a_roomy_trunk() : random_stop();
      return cell != kNone && hand_on(cell, ceiling);
    }
    const double draw = random_.unit();
    if (draw >= tuning_.drop_copy + tuning_.remove_junction) return ruin_and_recreate(ceiling);
    const int edge = used_edge();
    if (edge == kNone) return false;
    list_cells_on(edge);
    return draw < tuning_.drop_copy || cells_.empty() ? drop_copy(edge, ceiling)
                                                      : remove_junction(cells_.front(), ceiling);
  }

 private:
  /// No move takes on more routes than this.
  static constexpr std::size_t kMostRoutes = 20;
  /// The draws for a route with room.
  static constexpr int kMostDraws = 50;
  /// The most forks and terminals that a trunk passes before the one that it picks up.
  static constexpr int kMostPassed = 7;

  /// Gives a piece to a neighbouring route, which makes room by handing pieces on in turn.
  bool hand_on(int cell, double ceiling) {
    random_.chance(1.0 / 3) ? editor_.lift(cell) : editor_.cut(cell);
    return editor_.reconnect(ceiling, true);
  }

  bool ruin_and_recreate(double ceiling) {
    const int terminal = random_.below(region_.terminals.size());
    const Span<Neighbour> around = region_.neighbours.of(terminal);
    const int count = static_cast<int>(tuning_.largest_ruin * std::pow(random_.unit(), 2));
    editor_.shatter(forest_.cell_of(terminal));
    // Routes that compete for a node or a copy need not be neighbours.
    for (int rank = 0; rank < count; ++rank)
      editor_.shatter(rank < around.size() ? forest_.cell_of(around[rank].terminal) : random_stop());
    return editor_.reconnect(ceiling);
  }

  /// Takes enough pooled trunks, and then of the listed routes, off an edge to lower its price.
  bool drop_copy(int edge, double ceiling) {
    Amount wanted = std::max<Amount>(1, forest_.loads().overhang(edge));
    std::size_t count = 0;
    while (count < cells_.size() && wanted > std::abs(forest_.loads().flow(edge)))
      wanted -= forest_.route(forest_.cell(cells_[count++]).route).load;
    if (count > kMostRoutes) return false;
    cells_.resize(count);
    if (wanted > 0) editor_.trunks.thin(edge, wanted);
    for (const int cell : cells_) editor_.cut(cell);
    return editor_.reconnect(ceiling);
  }

  /// Removes a route's next fork above a cell, with the paths that meet there.
  bool remove_junction(int below, double ceiling) {
    const int cell = junction_above(below);
    if (region_.pools && forest_.cell(cell).parent == kNone) editor_.cut_trunk(forest_.cell(cell).route);
    editor_.shatter(cell);
    return editor_.reconnect(ceiling);
  }

  int random_stop() { return forest_.cell_of(random_.below(region_.terminals.size())); }

  /// The next fork or terminal above a cell, or else the root.
  int junction_above(int cell) {
    while (forest_.cell(cell).parent != kNone && forest_.is_bare(cell = forest_.cell(cell).parent)) ++forest_.work;
    return cell;
  }

  /// A terminal's cell beside the trunk of a route with room, which can then pick it up; or kNone.
  int on_a_roomy_trunk() {
    for (int draws = 0; draws < kMostDraws; ++draws) {
      ++forest_.work;
      const int route = forest_.cell(random_stop()).route;
      if (forest_.route(route).demand == region_.rules.route_capacity || forest_.route(route).is_left_out) continue;
      int cell = editor_.unpool(route, random_.below(kMostPassed));
      while (cell != kNone && forest_.cell(cell).terminal == kNone) cell = forest_.cell(cell).first_child;
      return cell;
    }
    return kNone;
  }

  /// The last edge of a random walk from a terminal along routes and trunks, or kNone.
  int used_edge() {
    const EdgeLoads& loads = forest_.loads();
    int edge = kNone;
    int node = forest_.cell(random_stop()).node;
    for (int steps = random_.long_tailed(8) - 8; steps >= 0; --steps) {
      forest_.work += region_.arcs.of(node).size();
      const Arc* next = random_.pick_if(region_.arcs.of(node), [&](const Arc& arc) {
        return arc.edge != edge && (loads.own(arc.edge).routes > 0 || loads.flow(arc.edge) != 0);
      });
      if (next == nullptr) break;
      edge = next->edge;
      node = next->head;
      if (node == Region::kSink) break;
    }
    return edge;
  }

  /// In random order. Without a pool, only those that go one way.
  void list_cells_on(int edge) {
    cells_.clear();
    const int first = random_.chance(0.5) ? region_.chains[edge].from : region_.chains[edge].to;
    for (const int end : {first, region_.opposite(edge, first)}) {
      for (int cell = forest_.first_cell_at(end); cell != kNone; cell = forest_.cell(cell).next_here) {
        ++forest_.work;
        if (forest_.cell(cell).edge == edge) cells_.push_back(cell);
      }
      if (!cells_.empty() && !region_.pools) break;
    }
    random_.shuffle(cells_);
  }

  const Region& region_;
  const Tuning& tuning_;
  RouteForest& forest_;
  Random& random_;
  RouteEditor editor_;
  std::vector<int> cells_;
};

}  // namespace treeroute
