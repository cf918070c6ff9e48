#pragma once

#include <algorithm>

#include "improve/routing/region.hpp"
#include "improve/routing/undoable.hpp"

namespace treeroute {

/// The objective: the load on each edge of a region and what it costs, kept up to date route by route.
class EdgeLoads {
 public:
  explicit EdgeLoads(const Region& region) : region_(region), edges_(region.chains.size()) {
    for (int edge = 0; edge < static_cast<int>(region.chains.size()); ++edge) change(edge, {});
  }

  /// Up to a constant.
  double cost() const { return totals_.cost; }
  /// The sum of weight times load.
  double linear_cost() const { return totals_.linear; }
  /// The load that the edge must lose to cost less.
  Amount overhang(int edge) const {
    const Rules& rules = region_.rules;
    const Amount load = region_.stretches[region_.chains[edge].first_stretch].frozen.load + edges_[edge].own.load;
    Amount cheaper = std::max<Amount>(0, load - rules.tariff.largest_capacity());
    for (Amount dearer = load; dearer - cheaper > 1;) {
      const Amount middle = cheaper + (dearer - cheaper) / 2;
      (rules.price(middle) < rules.price(load) ? cheaper : dearer) = middle;
    }
    return load - cheaper;
  }
  /// What more load would add to the cost.
  double extra_cost(int index, Amount load) const {
    const Edge& edge = edges_[index];
    return load == 1 ? edge.step : region_.cost(index, edge.own + EdgeUse{load, 1}) - edge.cost;
  }

  void change(int index, const EdgeUse& more) {
    Edge& edge = edges_.edit(index);
    edge.own = edge.own + more;
    const double cost = region_.cost(index, edge.own);
    totals_.cost += cost - std::exchange(edge.cost, cost);
    totals_.linear += region_.chains[index].weight * static_cast<double>(more.load);
    edge.step = region_.cost(index, edge.own + EdgeUse{1, 1}) - cost;
  }
  void settle(bool keep) {
    edges_.settle(keep);
    totals_ = kept_ = keep ? totals_ : kept_;
  }

 private:
  struct Edge {
    EdgeUse own;
    double cost;
    /// The cost of one more tree.
    double step;
  };
  struct Totals {
    double cost;
    double linear;
  };

  const Region& region_;
  Undoable<Edge> edges_;
  Totals totals_{};
  Totals kept_{};
};

}  // namespace treeroute
