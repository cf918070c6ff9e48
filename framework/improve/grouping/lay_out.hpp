#pragma once

#include "improve/common/budget.hpp"
#include "improve/common/terrain.hpp"
#include "improve/grouping/groups.hpp"

namespace treeroute {

/// Makes each group one route in the network, with its stops in preorder. The route is no longer than the group's tree,
/// gate and drops, unless that takes too long to find: `farther` says how many distances the tree could choose from,
/// beyond the neighbours'. If the budget says to stop, it hurries.
Design lay_out(const Terrain& terrain, const Groups& groups, int farther, Budget& budget);

/// The same where each edge of the groups, and each gate, is one edge of the network.
Design lay_out_directly(const Instance& instance, const std::vector<double>& gates, Groups groups);

}  // namespace treeroute
