#pragma once

#include "cli/arguments.hpp"
#include "io/read_report.hpp"
#include "problem.hpp"

namespace treeroute {

/// Declares --problem, --kappa, --lambda, --cables and --trench.
void declare_problem_options(Arguments& arguments);

/// Reads the table of cables, for which the format options must be declared too.
ProblemOptions problem_options(const Arguments& arguments, ReadReport* report = nullptr);

}  // namespace treeroute
