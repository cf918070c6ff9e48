#pragma once

#include <functional>

#include "improve/common/budget.hpp"
#include "improve/common/terrain.hpp"
#include "model/design.hpp"

namespace treeroute {

/// What rerouting works on: the terrain's network and terminals, under rules and demands that may be coarser.
struct Level {
  const Instance& instance;
  /// Scales every temperature. Near 0 the search is a descent.
  double heat = 1;
  /// If set, the early passes see only the edges of which the relaxation buys most copies.
  const std::vector<float>* copies = nullptr;
  /// If set, it is told the cost after each pass that beats those before it.
  std::function<void(double)> on_gain = {};
};

/// Anneals the routes of a feasible design in the network, region by region. Returns the cheapest design that it has
/// after any pass.
Design reroute(const Terrain& terrain, const Level& level, const Design& start, Budget& budget);

}  // namespace treeroute
