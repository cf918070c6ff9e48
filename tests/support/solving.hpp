#pragma once

#include "engine/engine.hpp"
#include "problem.hpp"
#include "support/random_instances.hpp"

namespace treeroute::test {

/// The same instance as a user would pose it, with the plan that its problem has.
Problem as_problem(const Instance& instance, Kind kind);

/// One thread, and the given improvement.
Settings settings_with(Improvement improvement);

inline Result solve(const Problem& problem, const Settings& settings) {
  return solve_instance(problem.instance, problem.plan, settings);
}

/// An instance from its edges, with the sink at node 0.
Instance make_instance(int nodes, std::vector<WeightedEdge> edges, std::vector<Terminal> terminals, Rules rules);

/// a <= b, but for rounding error.
inline bool at_most(double a, double b) {
  return a <= b + 1e-9 * (1 + b);
}

}  // namespace treeroute::test
