#pragma once

#include <string>

#include "engine/engine.hpp"
#include "problem.hpp"

namespace treeroute {

constexpr const char* kSolutionFormat = "treeroute-solution";
constexpr int kSolutionVersion = 1;

/// The solution file less its routes and installed edges.
std::string solution_summary(const Problem& problem, const Settings& settings, const Result& result);

/// Writes the solution file atomically, one route at a time.
void write_solution(const std::string& path, const Problem& problem, const Settings& settings, const Result& result);

}  // namespace treeroute
