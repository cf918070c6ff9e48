#pragma once

#include "model/design.hpp"
#include "problem.hpp"

// The tables that a planner orders from. Numbers are rounded for people. Each function throws RunError if it cannot
// write.

namespace treeroute {

/// The bill of materials: a row for each installed edge. Of the dataset, only the places and the streets are read.
void write_bill(const std::string& path, const Dataset& dataset, const Problem& problem,
                const Installation& installation);

/// The bill's sums: the parts of the cost with each cable, their total, and then each street, dearest first.
void write_totals(const std::string& path, const Dataset& dataset, const Problem& problem,
                  const Installation& installation);

}  // namespace treeroute
