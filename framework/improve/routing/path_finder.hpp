#pragma once

#include "graph/min_heap.hpp"
#include "improve/routing/route_forest.hpp"
#include "improve/tuning.hpp"

namespace treeroute {

/// Dijkstra's search under marginal costs, where spare capacity on an installed copy is free.
class PathFinder {
 public:
  /// Where a path ends: at a node of a route, or with kNone for a new route from the sink.
  struct End {
    int node;
    int route;
  };

  PathFinder(const Region& region, RouteForest& forest, double boldness)
      : region_(region), forest_(forest), boldness_(boldness), labels_(region.node_count()) {}

  /// Draws how the next searches look for paths, which is what makes repeated moves differ. Most draws are mild.
  void restyle(Amount load, Random& random) {
    const Cable& cable = region_.rules.tariff.bulk_cable();
    const double share = std::min(1.0, static_cast<double>(load) / static_cast<double>(cable.capacity));
    spare_price_ = cable.cost * (kTuning.least_spare_price + share * std::pow(random.unit(), 2));
    noise_ = random.chance(kTuning.noisy) ? random.unit() : 0;
    blindness_ = random.chance(kTuning.blind) ? 0.3 * random.unit() : 0;
    patience_ = static_cast<int>(kTuning.patience / (kTuning.patience_spread + random.unit()));
    pull_ = region_.rules.price(0) * (1 - (1 - kTuning.least_pull) * random.unit());
    effort_ =
        2 * patience_ + static_cast<int>(boldness_ * kTuning.effort_per_edit * std::min(forest_.pending_edits, 10'000));
    salt_ = random.next();
  }

  /// Searches from some cells of a loose route, to the sink or, if it may join one, to a route with room for it.
  /// Nothing if no path that the effort finds can carry the load and keep the cost within the ceiling.
  std::optional<End> find(const std::vector<int>& cells, Amount load, bool may_join, double ceiling) {
    const Rules& rules = region_.rules;
    const int route = forest_.cell(cells.front()).route;
    reached_ += 2;
    heap_.clear();
    sink_price_ = kInfinity;
    for (const int cell : cells) {
      labels_[forest_.cell(cell).node] = {0, forest_.loads().cost() - ceiling, reached_, kNone};
      heap_.push(0, forest_.cell(cell).node);
    }
    for (int settled = -static_cast<int>(cells.size()); !heap_.empty() && settled < effort_;) {
      const int node = heap_.pop().item;
      if (labels_[node].stamp != reached_) continue;
      ++labels_[node].stamp;
      const int here = forest_.first_cell_at(node);
      // At the sink a route of its own costs the same and keeps more room. With no limit on room there is only one.
      const bool one_route = rules.unit == LoadUnit::kTrees && rules.route_capacity == kUnlimited;
      if (node == Region::kSink) return End{node, one_route && here != kNone ? forest_.cell(here).route : kNone};
      if (may_join && rules.unit == LoadUnit::kTrees) {
        if (const int host = route_with_room(here, route); host != kNone) return End{node, host};
      }
      if (rules.disjoint && here != kNone && forest_.cell(here).route != route) continue;
      relax_arcs(node, load, settled < patience_ ? 0 : pull_);
      if (++settled != patience_) continue;
      for (MinHeap open = std::exchange(heap_, {}); !open.empty();) enqueue(open.pop().item, pull_);
    }
    return std::nullopt;
  }

  /// The edge by which the search came to a node of the path; kNone at its start.
  int edge_into(int node) const { return labels_[node].edge; }

 private:
  /// Settling a node takes about as long as this many arc scans.
  static constexpr int kWorkPerNode = 8;
  /// Thousands of routes may pass a node of a trunk. Those that were edited last are the ones that are seen.
  static constexpr int kMostRoutesSeen = 24;

  struct Label {
    double price;
    /// What the path would take the cost above the ceiling.
    double excess;
    /// Equal to reached_ in the current search, or to one more once settled.
    std::uint64_t stamp;
    int edge;
  };

  /// A number in [0, 1) that stays the same throughout a style.
  double scatter(std::uint64_t item) const { return Random(salt_ + item).unit(); }

  void enqueue(int node, double pull) { heap_.push(labels_[node].price + pull * region_.to_sink[node], node); }

  /// The fullest, from this cell on, that has room for a loose one.
  int route_with_room(int cell, int loose) {
    const Amount fullest = region_.rules.route_capacity - forest_.route(loose).demand;
    int best = kNone;
    for (int looks = 0; cell != kNone && looks < kMostRoutesSeen; cell = forest_.cell(cell).next_here, ++looks) {
      forest_.work += 2;
      const int route = forest_.cell(cell).route;
      const Amount demand = forest_.route(route).demand;
      if (demand > fullest || route == loose || (best != kNone && demand <= forest_.route(best).demand)) continue;
      if (scatter(route + (reached_ << 32)) >= blindness_) best = route;
    }
    return best;
  }

  void relax_arcs(int node, Amount load, double pull) {
    const Label from = labels_[node];
    forest_.work += kWorkPerNode + region_.arcs.of(node).size();
    for (const Arc& arc : region_.arcs.of(node)) {
      const double extra = forest_.loads().extra_cost(arc.edge, load);
      if (from.excess + extra > 0) continue;
      const double blur = noise_ > 0 ? 1 + noise_ * scatter(arc.edge) : 1;
      const double price = from.price + (extra + spare_price_ * arc.weight) * blur;
      Label& to = labels_[arc.head];
      if (price > sink_price_ || to.stamp > reached_ || (to.stamp == reached_ && to.price <= price)) continue;
      to = {price, from.excess + extra, reached_, arc.edge};
      if (arc.head == Region::kSink) sink_price_ = price;
      enqueue(arc.head, pull);
    }
  }

  const Region& region_;
  RouteForest& forest_;
  double boldness_;
  std::vector<Label> labels_;
  std::uint64_t reached_ = 0;
  MinHeap heap_;
  double sink_price_ = 0;

  /// Spare capacity is priced at this much for each unit of weight, so that it is not wasted on detours.
  double spare_price_ = 0;
  /// Each edge's price is scaled by up to 1 + noise, and this share of the routes are overlooked.
  double noise_ = 0;
  double blindness_ = 0;
  /// After settling so many nodes it heads for the sink, counting `pull` of the way left, until the effort is spent.
  int patience_ = 0;
  double pull_ = 1;
  int effort_ = 0;
  std::uint64_t salt_ = 0;
};

}  // namespace treeroute
