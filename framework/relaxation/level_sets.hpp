#pragma once

#include "relaxation/ticks.hpp"
#include "support/deadline.hpp"

namespace treeroute {

/// The nodes of positive height, highest first.
std::vector<int> by_falling_height(const std::vector<double>& heights);

/// What the level sets of a potential prove, in ticks and near-linear time. The potential gives each node a height in
/// whole ticks, from 0 at the root to at most the horizon. Each component of the nodes above each height counts its
/// copies, and an arc pays for as many sets as it descends. An arc that descends more than its weight is allowed for.
WideAmount level_set_gain(const CutProblem& problem, const Ticks& ticks, const std::vector<double>& heights,
                          const Deadline& deadline);

}  // namespace treeroute
