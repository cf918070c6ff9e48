#pragma once

#include "cli/arguments.hpp"
#include "io/read_report.hpp"
#include "problem.hpp"

namespace treeroute {

/// Declares --problem, --kappa, --lambda, --cables and --trench.
void declare_problem_options(Arguments& arguments);

/// Reads the table of cables, for which the format options must be declared too.
ProblemOptions problem_options(const Arguments& arguments, ReadReport* report = nullptr);

/// Says which node is the sink, if that was left to the default and the cost depends on it.
std::vector<std::string> sink_notes(const Dataset& dataset, const Problem& problem);

}  // namespace treeroute
