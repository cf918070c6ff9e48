#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "improve/routing/region.hpp"

namespace treeroute {

/// The objective: the load on each edge of a region and what it costs, kept up to date route by route.
class EdgeLoads {
 public:
  explicit EdgeLoads(const Region& region) : rules_(region.rules), step_(region.chains.size()) {
    for (const Region::Chain& chain : region.chains) {
      edges_.push_back({{},
                        0,
                        chain.weight,
                        region.stretches.data() + chain.first_stretch,
                        region.stretches.data() + chain.last_stretch});
      change(static_cast<int>(edges_.size()) - 1, {});
    }
  }

  /// Up to a constant.
  double cost() const { return cost_; }
  /// The sum of weight times load.
  double linear_cost() const { return linear_cost_; }
  /// The load that the edge must lose to cost less.
  Amount overhang(int edge) const {
    const Amount load = edges_[edge].first->frozen.load + edges_[edge].own.load;
    Amount cheaper = std::max<Amount>(0, load - rules_.tariff.largest_capacity());
    for (Amount dearer = load; dearer - cheaper > 1;) {
      const Amount middle = cheaper + (dearer - cheaper) / 2;
      (rules_.price(middle) < rules_.price(load) ? cheaper : dearer) = middle;
    }
    return load - cheaper;
  }

  /// What more load would add to the cost.
  double extra_cost(int edge, Amount load) const {
    return load == 1 ? step_[edge] : cost_with(edges_[edge], edges_[edge].own + EdgeUse{load, 1}) - edges_[edge].cost;
  }

  void change(int index, const EdgeUse& more) {
    Edge& edge = edges_[index];
    edge.own = edge.own + more;
    const double cost = cost_with(edge, edge.own);
    cost_ += cost - std::exchange(edge.cost, cost);
    linear_cost_ += edge.weight * static_cast<double>(more.load);
    step_[index] = cost_with(edge, edge.own + EdgeUse{1, 1}) - cost;
  }
  void add(int edge, Amount load) { change(edge, {load, 1}); }
  void remove(int edge, Amount load) { change(edge, {-load, -1}); }

  /// Restores earlier totals, so that rounding errors of undone changes do not pile up.
  void set_totals(double cost, double linear_cost) {
    cost_ = cost;
    linear_cost_ = linear_cost;
  }

 private:
  struct Edge {
    EdgeUse own;
    double cost;
    double weight;
    const Region::Stretch* first;
    const Region::Stretch* last;
  };

  double cost_with(const Edge& edge, const EdgeUse& own) const {
    double cost = 0;
    for (const auto* stretch = edge.first; stretch != edge.last; ++stretch) {
      cost += stretch->weight * (stretch->frozen + own).price(rules_);
    }
    return cost;
  }

  const Rules& rules_;
  std::vector<double> step_;  // The cost of one more tree, apart from edges_, as the path searches read nothing else.
  std::vector<Edge> edges_;
  double cost_ = 0;
  double linear_cost_ = 0;
};

}  // namespace treeroute
