#pragma once

#include "improve/grouping/groups.hpp"

namespace treeroute {

/// Ends all overload. Terminals move along the cheapest chain of groups to one that has room, or to a new one; that may
/// lead through many regions. Whatever no chain can take goes as subtrees, each a group of its own. Returns the work.
double relieve(const Grouping& grouping, Groups& groups);

}  // namespace treeroute
