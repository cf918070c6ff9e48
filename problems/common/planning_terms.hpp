#pragma once

#include "problem.hpp"

// The steps of pose() that bring the planning terms of a dataset and of the options into the instance.

namespace treeroute {

/// Throws InputError if such an option is out of range or contradicts the problem.
void check_planning_options(const ProblemKind& kind, const ProblemOptions& options);

/// The terms that are amounts of demand: supplies, and built capacities where the load is demand.
std::vector<Decimal> demand_limits(const Dataset& dataset, const ProblemOptions& options, LoadUnit unit);

/// An amount of demand times 10^places. Throws InputError if that is more than `most`.
Amount scaled_demand(const Decimal& demand, int places, Amount most = kUnlimited);

/// The instance must have its sinks, terminals, rules and decimal places. Throws InputError for a term out of range.
void add_planning_terms(const ProblemKind& kind, const Dataset& dataset, const ProblemOptions& options,
                        Problem& problem);

}  // namespace treeroute
