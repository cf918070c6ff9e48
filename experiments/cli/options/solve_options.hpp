#pragma once

#include "cli/arguments.hpp"
#include "engine/engine.hpp"
#include "problem.hpp"

namespace treeroute {

/// Declares all that says what to solve and how: the problem, the input, the oracle, the method and its limits.
void declare_solve_options(Arguments& arguments);

/// Loads the plugins, and checks the options against one another and the problem. `oracle`, if given, is used in place
/// of a registered one. With --start, the start is still empty: prepare_problem() gives it once the network is read.
Settings solve_settings(const Arguments& arguments, std::shared_ptr<const SteinerOracle> oracle = nullptr);

/// Configures the problem, notes a sink that was left to the default, and reads the design of --start into the
/// settings.
Problem prepare_problem(const Arguments& arguments, const Dataset& dataset, const ProblemOptions& options,
                        Settings& settings);

/// Solves a problem that took so long to read. That counts in the time limit and in the result's seconds.
Result solve_after(double read_seconds, const Problem& problem, Settings settings);

}  // namespace treeroute
