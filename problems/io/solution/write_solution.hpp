#pragma once

#include <functional>
#include <string>

#include "engine/engine.hpp"
#include "problem.hpp"

namespace treeroute {

constexpr const char* kSolutionFormat = "treeroute-solution";
constexpr int kLatestSolutionVersion = 2;

/// The lowest version that can hold a solution of this problem, so that older programs read all that they can.
int solution_version(const Problem& problem);

/// The solution file less its routes and installed edges.
std::string solution_summary(const Problem& problem, const Settings& settings, const Result& result);

/// About how large the solution file will be, from a sample of its routes.
double solution_bytes(const Problem& problem, const Design& design);

/// Writes the solution file atomically, one route at a time. `go_on` is told the share of the routes that is written.
/// If it says no, the file is abandoned and the result is false.
bool write_solution(const std::string& path, const Problem& problem, const Settings& settings, const Result& result,
                    const std::function<bool(double share)>& go_on = {});

/// Writes the result's gains as a table, with the seconds counted from the start of reading. A last row, of the step
/// "end", gives the result itself.
void write_trace(const std::string& path, const Result& result);

/// Writes the bill of materials: one row an installed edge, with from, to, copies, load, unit_cost and cost. With
/// prices, length, trench_cost, cable_cost and the number of each cable follow.
/// Throws RunError if the write fails.
void write_installed_csv(const std::string& path, const Problem& problem, const Installation& installation);

}  // namespace treeroute
