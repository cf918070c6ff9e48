#pragma once

#include <vector>

#include "improve/common/budget.hpp"
#include "improve/common/neighbours.hpp"
#include "support/random.hpp"

namespace treeroute {

/// Sets of terminals, such as routes, that are never divided between regions.
using Units = std::vector<std::vector<int>>;

/// One region's part of a pass: its units, an effort in proportion to its terminals, and random numbers of its own.
struct Share {
  std::vector<int> units;
  Effort allowed;
  Random random;
};

/// Splits units into regions of neighbouring ones, with about the same number of terminals in each, and on average at
/// least so many terminals and units. The borders differ from call to call.
std::vector<Share> split_into_regions(const Neighbours& neighbours, const Units& units, int fewest_terminals,
                                      int fewest_units, Effort effort, Random& random);

}  // namespace treeroute
