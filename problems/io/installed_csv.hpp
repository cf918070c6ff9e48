#pragma once

#include <string>

#include "problem.hpp"

namespace treeroute {

/// Writes the bill of materials: one row an installed edge, with from, to, copies, load, unit_cost and cost. With
/// prices, length, trench_cost, cable_cost and the number of each cable follow.
/// Throws RunError if the write fails.
void write_installed_csv(const std::string& path, const Problem& problem, const Installation& installation);

}  // namespace treeroute
