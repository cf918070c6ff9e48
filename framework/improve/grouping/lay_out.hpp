#pragma once

#include <optional>

#include "improve/budget.hpp"
#include "improve/grouping/groups.hpp"
#include "model/design.hpp"

namespace treeroute {

/// Makes each group one route in the network, which is no longer than its tree, its exit and its drops. Its stops are
/// in preorder. Nothing if the budget says to stop.
std::optional<Design> lay_out(const Terrain& terrain, const Groups& groups, Budget& budget, int threads);

/// The same where each edge of the groups, and each exit, is one edge of the network.
Design lay_out_directly(const Instance& instance, const std::vector<double>& exits, Groups groups);

}  // namespace treeroute
