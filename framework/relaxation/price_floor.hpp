#pragma once

#include <algorithm>

#include "model/tariff.hpp"

namespace treeroute {

/// No load that can occur has a price below trench + copy * max(1, ceil(load / capacity)).
struct PriceFloor {
  double trench;
  double copy;
  Amount capacity;
};

/// The floor that promises the best bound, given estimates of a tree's weight and of the sum of load times length.
PriceFloor price_floor(const Tariff& tariff, Amount most_load, double tree_weight, double load_length);

/// No demand x that can pass an edge has cables that cost less than fixed + last_slope * x + the sum of
/// slope * min(x, demand) over the layers.
struct ConcaveFloor {
  struct Layer {
    double demand;
    double slope;
  };

  double fixed = 0;
  double last_slope = 0;
  /// The least demand that a useful cable holds. Any smaller demand has the same price.
  double least_demand = 0;
  /// By rising demand.
  std::vector<Layer> layers;

  /// The floor at a demand, less its fixed part.
  double rise(double demand) const {
    double price = last_slope * demand;
    for (const Layer& layer : layers) price += layer.slope * std::min(demand, layer.demand);
    return price;
  }
};

/// A floor that bends at the cables' capacities, up to rounding error. A unit of load holds at most `per_load` demand.
ConcaveFloor concave_floor(const Tariff& tariff, Amount per_load, Amount total_demand);

}  // namespace treeroute
