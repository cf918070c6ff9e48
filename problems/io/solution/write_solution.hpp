#pragma once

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

/// Writes the solution file atomically, one route at a time.
void write_solution(const std::string& path, const Problem& problem, const Settings& settings, const Result& result);

}  // namespace treeroute
