#pragma once

#include <cstdint>

#include "bounds/layers/priced_core.hpp"
#include "support/deadline.hpp"

namespace treeroute {

/// A dual ascent on sets whose demand is more than what is built, and what the open sinks supply, can take away. Such a
/// set must pay to dig an arc that leaves it, to open a sink, or to leave customers out. Returns what that costs at
/// least, up to rounding error.
///
/// `costs` is by arc: what it costs to go beyond its built capacity, or to open its sink. `prizes` is by customer. The
/// ascent stops after it has scanned about `work` arcs.
double overflow_bound(const PricedCore& core, std::vector<double> costs, std::vector<double> prizes, std::int64_t work,
                      const Deadline& deadline);

}  // namespace treeroute
