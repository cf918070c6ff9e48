#pragma once

#include "cli/arguments.hpp"
#include "engine/settings.hpp"
#include "problem.hpp"

namespace treeroute {

/// Declares all that says what to solve and how: the problem, the input, the oracle, the method and its limits.
void declare_solve_options(Arguments& arguments);

/// Loads the plugins, and checks the options against one another and the problem. `oracle`, if given, is used in place
/// of a registered one. With --start, the start is still empty: start_design() gives it once the network is read.
Settings solve_settings(const Arguments& arguments, std::shared_ptr<const SteinerOracle> oracle = nullptr);

/// The design of --start, if that is given. Throws InputError unless it is a solution of this very problem.
std::optional<Design> start_design(const Arguments& arguments, const Dataset& dataset, const Problem& problem);

}  // namespace treeroute
