#pragma once

#include <algorithm>

#include "improve/routing/region.hpp"
#include "improve/routing/undoable.hpp"

namespace treeroute {

/// The objective: the load on each edge of a region and what it costs, kept up to date route by route. During a move,
/// pooled trunks need not balance.
class EdgeLoads {
 public:
  explicit EdgeLoads(const Region& region)
      : region_(region),
        edges_(region.chains.size()),
        surplus_(region.node_count()),
        sinks_(region.frozen_sinks.size()) {
    for (int edge = 0; edge < static_cast<int>(region.chains.size()); ++edge) change(edge, {});
    sum_penalties();
  }

  /// Up to a constant, with the forgone prizes and the sinks' penalties.
  double cost() const { return totals_.cost + totals_.penalty; }
  double penalty() const { return totals_.penalty; }
  /// What more use of a real sink, or of kNone, would add to the penalty.
  double extra_penalty(int sink, const SinkUse& more) const {
    return sink == kNone ? 0
                         : region_.sink_penalty(sink, sinks_[sink] + more) - region_.sink_penalty(sink, sinks_[sink]);
  }
  /// The sum of weight times load.
  double linear_cost() const { return totals_.linear; }
  /// The load that the edge must lose to cost less.
  Amount overhang(int edge) const {
    const Region::Stretch& stretch = region_.stretches[edge];
    const auto price = [&](Amount load) { return region_.instance.price(stretch.edge, load); };
    const Amount load = (stretch.frozen + edges_[edge].own).total();
    Amount cheaper = std::max<Amount>(0, load - region_.rules.tariff.largest_capacity());
    for (Amount dearer = load; dearer - cheaper > 1;) {
      const Amount middle = cheaper + (dearer - cheaper) / 2;
      (price(middle) < price(load) ? cheaper : dearer) = middle;
    }
    return load - cheaper;
  }
  /// What one more tree would add to the cost, and what any change would.
  double step(int edge) const { return edges_[edge].step; }
  double extra_cost(int edge, const EdgeUse& more) const {
    return region_.cost(edge, edges_[edge].own + more) - edges_[edge].cost;
  }
  /// The region's routes on an edge, and how its flow has changed.
  const EdgeUse& own(int edge) const { return edges_[edge].own; }
  int flow(int edge) const { return region_.chains[edge].flow + edges_[edge].own.flow; }
  int outflow(int node, const Arc& arc) const { return directed(flow(arc.edge), node, arc.head); }
  /// By edge: how its flow has changed.
  std::vector<int> shifts() const {
    std::vector<int> shifts;
    shifts.reserve(region_.chains.size());
    for (int edge = 0; edge < static_cast<int>(region_.chains.size()); ++edge) shifts.push_back(own(edge).flow);
    return shifts;
  }

  /// The trunks that reach or start at a node, less those that leave it. The sink takes any number, and has none.
  int surplus(int node) const { return surplus_[node]; }
  /// Their sum. It is negative while some trunk has no route.
  int total_surplus() const { return totals_.surplus; }
  /// Each node whose surplus has not been 0 throughout the move.
  const std::vector<int>& uneven() const { return uneven_; }

  void change(int index, const EdgeUse& more) {
    const int before = flow(index);
    Edge& edge = edges_.edit(index);
    edge.own = edge.own + more;
    const double cost = region_.cost(index, edge.own);
    totals_.cost += cost - std::exchange(edge.cost, cost);
    totals_.linear +=
        region_.chains[index].weight * static_cast<double>(more.load + std::abs(before + more.flow) - std::abs(before));
    edge.step = region_.cost(index, edge.own + EdgeUse{1, 1}) - cost;
  }
  void forgo(double prize) { totals_.cost += prize; }
  void use_sink(int sink, const SinkUse& more) {
    if (sink == kNone) return;
    const bool matters = extra_penalty(sink, more) != 0;
    sinks_.edit(sink) = sinks_[sink] + more;
    if (matters) sum_penalties();
  }
  void add_surplus(int node, int more) {
    if (node == Region::kSink) return;
    if (surplus_[node] == 0) uneven_.push_back(node);
    surplus_.edit(node) += more;
    totals_.surplus += more;
  }
  /// Sends more trunks over an edge from this end, or fewer.
  void send(int node, int edge, int count) {
    const int head = region_.opposite(edge, node);
    change(edge, {0, 0, directed(count, node, head)});
    add_surplus(head, count);
    add_surplus(node, -count);
  }
  void settle(bool keep) {
    edges_.settle(keep);
    surplus_.settle(keep);
    sinks_.settle(keep);
    uneven_.clear();
    totals_ = kept_ = keep ? totals_ : kept_;
  }

 private:
  struct Edge {
    EdgeUse own;
    double cost;
    double step;
  };
  struct Totals {
    double cost;
    double linear;
    int surplus;
    double penalty;
  };

  /// Penalties are so large that a running sum would drown the costs in its rounding error.
  void sum_penalties() {
    totals_.penalty = 0;
    for (int sink = 0; sink < sinks_.size(); ++sink) totals_.penalty += region_.sink_penalty(sink, sinks_[sink]);
  }

  const Region& region_;
  Undoable<Edge> edges_;
  Undoable<int> surplus_;
  Undoable<SinkUse> sinks_;
  std::vector<int> uneven_;
  Totals totals_{};
  Totals kept_{};
};

}  // namespace treeroute
