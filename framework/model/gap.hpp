#pragma once

#include <atomic>
#include <cmath>
#include <functional>

#include "model/network.hpp"

namespace treeroute {

/// The best cost and the best lower bound of a run, shared by steps that work side by side.
class Gap {
 public:
  /// With fractional weights, a bound within this share of the cost counts as a proof of optimality.
  static constexpr double kTolerance = 1e-9;

  /// See Settings::allowed_excess.
  explicit Gap(bool whole_costs, double allowed_excess = 0)
      : whole_costs_(whole_costs), allowed_excess_(allowed_excess) {}

  bool has_whole_costs() const { return whole_costs_; }
  double cost() const { return cost_; }
  double bound() const { return bound_; }
  /// Whether the bound shows that a design of this cost is optimal.
  bool proves(double cost) const { return bound() >= cost * (whole_costs_ ? 1 : 1 - kTolerance); }
  /// Whether the steps may stop: the best design is optimal, or as near to that as was asked. Only proves() is a proof.
  bool closed() const { return proves(cost()) || cost() <= bound() * (1 + allowed_excess_); }

  /// Records the cost of a feasible design.
  void lower_cost(double cost) {
    double known = cost_;
    while (cost < known && !cost_.compare_exchange_weak(known, cost)) continue;
    if (cost < known && on_gain_) on_gain_();
  }
  /// Records a proven bound. It is rounded up where costs are whole, so it must already allow for rounding error.
  void raise_bound(double bound) {
    if (whole_costs_) bound = std::ceil(bound);
    double known = bound_;
    while (bound > known && !bound_.compare_exchange_weak(known, bound)) continue;
    if (bound > known && on_gain_) on_gain_();
  }
  /// Has a function called after each gain, on the thread that made it. Set it before the gap is shared.
  void on_gain(std::function<void()> listener) { on_gain_ = std::move(listener); }

 private:
  bool whole_costs_;
  double allowed_excess_;
  std::function<void()> on_gain_;
  std::atomic<double> cost_{kInfinity};
  std::atomic<double> bound_{0};
};

}  // namespace treeroute
