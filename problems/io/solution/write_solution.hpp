#pragma once

#include <functional>
#include <string>

#include "engine/engine.hpp"
#include "problem.hpp"

namespace treeroute {

constexpr const char* kSolutionFormat = "treeroute-solution";
constexpr int kLatestSolutionVersion = 3;

/// Whether each route lists all of its edges, or routes share their common paths.
enum class RouteListing { kFull, kCompact };

/// The lowest version that can hold a solution of this problem, so that older programs read all that they can.
int solution_version(const Problem& problem, RouteListing listing = RouteListing::kFull);

/// The solution file up to its routes. With kSolutionEnd after it, that is the file less its routes and edges.
std::string solution_fields(const Problem& problem, const Settings& settings, const Result& result,
                            RouteListing listing = RouteListing::kFull);
constexpr const char* kSolutionEnd = "\n}\n";

/// About how large the solution file will be with its routes in full, from a sample of its routes.
double solution_bytes(const Problem& problem, const Design& design);

/// Writes the solution file atomically, and packed if its name ends in .gz. Of the dataset only the area and the bends
/// are read. `go_on` is told the share of the full routes that is written. If it says no, the file is abandoned and the
/// result is false.
bool write_solution(const std::string& path, const Dataset& dataset, const Problem& problem, const Settings& settings,
                    const Result& result, RouteListing listing = RouteListing::kFull,
                    const std::function<bool(double share)>& go_on = {});

/// Writes the result's gains as a table, with the seconds counted from the start of reading. A last row, of the step
/// "end", gives the result itself.
void write_trace(const std::string& path, const Result& result);

}  // namespace treeroute
