#pragma once

#include <functional>

#include "improve/common/budget.hpp"
#include "improve/common/terrain.hpp"
#include "model/design.hpp"

namespace treeroute {

struct Rerouting {
  /// Scales every temperature. Near 0 the search is a descent.
  double heat = 1;
  /// If set, the candidate edges of the early passes are those of which the relaxation buys most copies.
  const std::vector<float>* copies = nullptr;
  /// If set, it is told the cost after each pass that beats those before it.
  std::function<void(double)> on_gain = {};
};

/// Anneals the routes of a feasible design in the network, region by region. Returns the cheapest design that it has
/// after any pass.
Design reroute(const Terrain& terrain, const Rerouting& options, const Design& start, Budget& budget);

}  // namespace treeroute
