#pragma once

#include <vector>

#include "problem.hpp"

namespace treeroute {

/// What one sink serves.
struct SinkLoad {
  int node;
  int routes = 0;
  int terminals = 0;
  double demand = 0;
};

/// In the order of the instance's sinks.
std::vector<SinkLoad> sink_loads(const Problem& problem, const Design& design);

/// How much of one thing a design needs. Length is in the unit of the weights.
struct Material {
  double length = 0;
  double cost = 0;
};

struct Materials {
  Material trench;
  /// In the order of the tariff's cables.
  std::vector<Material> cables;
};

Materials materials(const Instance& instance, const Installation& installation);

}  // namespace treeroute
