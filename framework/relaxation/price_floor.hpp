#pragma once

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

}  // namespace treeroute
