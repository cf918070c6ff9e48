#pragma once

#include "cli/arguments.hpp"
#include "io/solution/read_solution.hpp"
#include "options/table.hpp"

namespace treeroute {

/// The options of a command that takes a solution, with the cables read. It has declared those of the input and the
/// problem.
RunOptions options_for_checking(const Arguments& arguments);

/// What a solution is held against: the options for the problem, or also the capacities and sinks of the input.
enum class Against { kOptions, kOptionsAndInput };

/// Reads and verifies a solution. Throws Fault if it is faulty, or contradicts the options that are given.
StoredSolution read_checked_solution(const std::string& path, const Dataset& dataset, const Arguments& arguments,
                                     RunOptions run, Against against);

}  // namespace treeroute
