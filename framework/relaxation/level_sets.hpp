#pragma once

#include "relaxation/ticks.hpp"
#include "support/deadline.hpp"

namespace treeroute {

/// The nodes of positive potential, highest first.
std::vector<int> by_falling_potential(const std::vector<double>& potentials);

/// What the level sets of potentials prove, in ticks and near-linear time. Each node has a potential in
/// whole ticks, from 0 at the root to at most the horizon. Each component of the nodes above each potential counts its
/// copies, and an arc pays for as many sets as it descends. An arc that descends more than its weight is allowed for.
WideAmount level_set_gain(const CutProblem& problem, const Ticks& ticks, const std::vector<double>& potentials,
                          const Deadline& deadline);

}  // namespace treeroute
