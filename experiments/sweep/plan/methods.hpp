#pragma once

#include "sweep/plan/plan.hpp"

namespace treeroute {

// Each of these replaces every job by one for each combination of the set's values, and throws InputError.

/// The problems, capacities, prices and sinks. A problem that has no use for a setting is only repeated by it.
void vary_problems(std::vector<Job>& jobs, const RunSet& set);

/// The oracles, algorithms, levels, limits, threads and seeds.
void vary_methods(std::vector<Job>& jobs, const RunSet& set);

}  // namespace treeroute
