#pragma once

#include "problem.hpp"
#include "support/random_instances.hpp"

namespace treeroute::test {

constexpr Kind kPlannedKinds[] = {Kind::kCtr, Kind::kCmtr, Kind::kCnd, Kind::kSteiner, Kind::kCmst};

/// A problem with a random mix of all planning terms and up to three sinks, as a user would pose it. It may be
/// infeasible. Half of those that can have cables do. With about 7 nodes, brute force takes a millisecond.
Problem random_planning_problem(Random& random, Kind kind, int nodes, int extra_edges, int terminals);

}  // namespace treeroute::test
