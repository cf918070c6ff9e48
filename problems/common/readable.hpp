#pragma once

#include <string>

#include "common/totals.hpp"

// Numbers and loads as people read them. Solution files and GeoJSON have every digit.

namespace treeroute {

/// A whole number in full. Any other keeps six digits, or all before its point.
std::string readable(double number);

/// The same for a lower bound on this cost. It is rounded down unless it meets the cost, so it stays a true bound.
std::string readable_bound(double bound, double cost);

/// "demand 131 of 200, terminals 66, routes 9", for the sink at this position among the instance's. Without `counts` it
/// gives only the demand, and the feeders if they have a limit.
std::string describe_load(const Instance& instance, int sink, const SinkLoad& load, bool counts = true);

}  // namespace treeroute
