#pragma once

#include "improve/common/budget.hpp"
#include "improve/grouping/bins.hpp"
#include "improve/grouping/groups.hpp"

namespace treeroute {

/// A region has at least so many terminals, so that few moves are lost at its border.
constexpr int kGroupRegionTerminals = 400;
constexpr double kWorkPerGroupMove = 15;

/// Anneals feasible groups, or those of savings() if `start` is empty, region by region, and returns the cheapest
/// feasible ones that it met. On the way a group may be overloaded, at a rising price, and relieve() ends what is left
/// of that. A group that does not fit the bins pays for a second gate.
Groups regroup(const Grouping& grouping, const Bins& bins, Groups start, Budget& budget);

}  // namespace treeroute
