#pragma once

#include "problem.hpp"

namespace treeroute {

/// The dataset's earlier routes, if they are a feasible design of a problem whose routes are trees that share edges.
///
/// They fit the cables that were laid for them. To find such a fit anew is a packing problem, which a short search
/// may not solve.
std::optional<Design> earlier_design(const Dataset& dataset, const Instance& instance);

}  // namespace treeroute
