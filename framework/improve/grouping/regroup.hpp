#pragma once

#include "improve/budget.hpp"
#include "improve/grouping/bins.hpp"
#include "improve/grouping/groups.hpp"

namespace treeroute {

/// Anneals the groups of savings(), region by region, and returns the cheapest feasible ones that it met. On the way a group
/// may be overloaded, at a rising price, and relieve() ends what is left of that. A group that does not fit the bins
/// counts as overloaded.
Groups regroup(Grouping grouping, const Bins& bins, Budget& budget);

}  // namespace treeroute
