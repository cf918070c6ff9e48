#pragma once

#include <optional>

#include "improve/common/frontier.hpp"
#include "improve/routing/route_forest.hpp"

namespace treeroute {

/// Dijkstra's search under marginal costs, where spare capacity on an installed copy is free.
class PathFinder {
 public:
  /// What is looking for a path: a loose route, or else so many pooled trunks.
  struct Traveller {
    int route;
    EdgeUse use;
    /// Which routes it may join: none, those with room for it, or any whole one too. It never joins the shunned.
    enum Hosts { kNoHost, kRoomy, kAny } hosts = kNoHost;
    int shunned = kNone;
  };
  /// Where a path ends: at a node of a route, or with kNone at the sink or where a trunk is missing.
  struct End {
    int node;
    int route;
  };

  PathFinder(const Region& region, RouteForest& forest)
      : region_(region), forest_(forest), labels_(region.node_count()) {}

  /// Draws how the next searches look for paths, which is what makes repeated moves differ.
  void restyle(Amount load, Random& random) {
    const Cable& cable = region_.rules.tariff.bulk_cable();
    const double share = std::min(1.0, static_cast<double>(load) / static_cast<double>(cable.capacity));
    spare_price_ = cable.cost * (kLeastSparePrice + share * std::pow(random.unit(), 2));
    noise_ = random.below(12) == 0 ? random.unit() : 0;
    salt_ = random.next();
    patience_ = random.long_tailed(region_.tuning.patience);
    pull_ = region_.rules.tariff.price(0) * (1 - random.unit() / 2);
    // A move that has taken much apart deserves a longer search.
    effort_ = 2 * patience_ + kWorkPerNode * std::min(forest_.pending_edits, 10'000);
  }

  /// Searches from some nodes. Nothing if no path that the effort finds keeps the cost within the ceiling.
  std::optional<End> find(const std::vector<int>& starts, const Traveller& who, double ceiling) {
    for (const int node : reached_) labels_[node].price = kInfinity;
    reached_ = starts;
    frontier_.clear();
    for (const int node : starts) labels_[node] = {kSettled, forest_.loads().cost() - ceiling, kNone};
    for (const int node : starts) {
      if (const std::optional<End> end = end_at(node, who)) return end;
    }
    at_sink_ = {who.route == kNone ? 0 : forest_.route(who.route).demand, 1};
    for (const int node : starts) relax_arcs(node, 0, who.use, 0);
    for (int settled = 0; !frontier_.empty() && settled < effort_;) {
      const int node = frontier_.pop();
      const double price = std::exchange(labels_[node].price, kSettled);
      if (price == kSettled) continue;
      if (const std::optional<End> end = end_at(node, who)) return end;
      if (region_.rules.disjoint && forest_.first_cell_at(node) != kNone) continue;
      relax_arcs(node, price, who.use, settled < patience_ ? 0 : pull_);
      if (++settled != patience_) continue;
      for (Frontier open = std::exchange(frontier_, {}); !open.empty();) {
        if (const int next = open.pop(); labels_[next].price != kSettled) enqueue(next, pull_);
      }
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
  static constexpr double kSettled = -1;
  /// As a share of a cable's cost.
  static constexpr double kLeastSparePrice = 0.03;

  struct Label {
    double price = kInfinity;
    /// What the path would take the cost above the ceiling.
    double excess = 0;
    int edge = kNone;
  };

  void enqueue(int node, double pull) { frontier_.push(labels_[node].price + pull * region_.to_sink[node], node); }

  std::optional<End> end_at(int node, const Traveller& who) {
    const int here = forest_.first_cell_at(node);
    // At the sink a route of its own costs the same and keeps more room. With no limit on room there is one for
    // each real sink.
    if (node == Region::kSink) {
      const bool joins = region_.rules.has_one_route() && here != kNone && !region_.instance.has_common_root();
      return End{node, joins ? forest_.cell(here).route : kNone};
    }
    if (who.hosts != Traveller::kNoHost && here != kNone) {
      if (const int host = best_host(here, who); host != kNone) return End{node, host};
    }
    const EdgeLoads& loads = forest_.loads();
    if (loads.surplus(node) < 0 && (who.route == kNone || loads.total_surplus() < 0)) return End{node, kNone};
    return std::nullopt;
  }

  /// Of the routes from this cell on, the fullest with room, or else one without.
  int best_host(int cell, const Traveller& who) {
    const Amount fullest = region_.rules.route_capacity - forest_.route(who.route).demand;
    int best = kNone;
    Amount best_rank = -1;
    for (int looks = 0; cell != kNone && looks < kMostRoutesSeen; cell = forest_.cell(cell).next_here, ++looks) {
      forest_.work += 2;
      const int route = forest_.cell(cell).route;
      const RouteForest::Tree& tree = forest_.route(route);
      const Amount rank = tree.demand <= fullest                          ? tree.demand + 1
                          : who.hosts == Traveller::kAny && tree.is_whole ? 0
                                                                          : -1;
      if (rank <= best_rank || route == who.route || route == who.shunned || tree.is_left_out) continue;
      if (forest_.loads().extra_penalty(tree.sink, {forest_.route(who.route).demand, 0}) >
          std::max(0.0, -labels_[forest_.cell(cell).node].excess))
        continue;
      best = route;
      best_rank = rank;
    }
    return best;
  }

  /// Which arcs improve a label cannot be guessed, so the first loop has no branch on it.
  void relax_arcs(int node, double reached, const EdgeUse& use, double pull) {
    const EdgeLoads& loads = forest_.loads();
    const Span<Arc> arcs = region_.arcs.of(node);
    const bool is_step = use.load == 1;
    const double excess = labels_[node].excess;
    forest_.work += kWorkPerNode + (is_step ? 1 : 2) * arcs.size();
    if (better_.size() < static_cast<std::size_t>(arcs.size())) better_.resize(arcs.size());
    int count = 0;
    for (const Arc& arc : arcs) {
      const double extra = is_step
                               ? loads.step(arc.edge)
                               : loads.extra_cost(arc.edge, {use.load, use.routes, directed(use.flow, node, arc.head)});
      double price = 0.5 * (extra + std::abs(extra)) + spare_price_ * arc.weight;
      if (noise_ > 0) price *= 1 + noise_ * Random(salt_ + arc.edge).unit();
      better_[count] = {{reached + price, excess + extra, arc.edge}, arc.head};
      count += static_cast<int>(excess + extra <= 0) & static_cast<int>(reached + price < labels_[arc.head].price);
    }
    for (int index = 0; index < count; ++index) {
      auto& [label, head] = better_[index];
      if (head == Region::kSink) {
        const double penalty = loads.extra_penalty(region_.chains[label.edge].sink, at_sink_);
        label.price += penalty;
        if (label.excess + penalty > 0) continue;
      }
      // Chains may be parallel.
      if (label.price >= labels_[head].price) continue;
      labels_[head] = label;
      reached_.push_back(head);
      enqueue(head, pull);
    }
  }

  const Region& region_;
  RouteForest& forest_;
  std::vector<Label> labels_;
  std::vector<int> reached_;
  std::vector<std::pair<Label, int>> better_;
  Frontier frontier_;
  /// What the traveller would use of a sink as a route of its own.
  SinkUse at_sink_;

  /// Spare capacity is priced at this much for each unit of weight, so that it is not wasted on detours.
  double spare_price_ = 0;
  /// Now and then each edge's price is scaled by up to 1 + noise. Small instances need that to reach their optimum.
  double noise_ = 0;
  std::uint64_t salt_ = 0;
  /// After settling so many nodes it heads for the sink, counting `pull` of the way left, until the effort is spent.
  int patience_ = 0;
  double pull_ = 1;
  int effort_ = 0;
};

}  // namespace treeroute
