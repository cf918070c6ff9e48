#pragma once

#include <string>

#include "model/design.hpp"

namespace treeroute {

/// Writes the bill of materials: one row an installed edge, with from, to, copies, load, unit_cost and cost.
/// Throws RunError if the write fails.
void write_installed_csv(const std::string& path, const Instance& instance, const Installation& installation);

}  // namespace treeroute
