#pragma once

#include <vector>

#include "improve/terrain.hpp"
#include "support/random.hpp"

namespace treeroute {

/// Sets of terminals, such as routes, that are never divided between regions.
using Units = std::vector<std::vector<int>>;

/// Splits units into about `count` regions of neighbouring ones, with about the same number of terminals in each.
/// The borders differ from call to call. Unless it is one, their number is even, so that two threads share them evenly.
std::vector<std::vector<int>> split_into_regions(const Neighbours& neighbours, const Units& units, int count,
                                                 Random& random);

}  // namespace treeroute
