#pragma once

#include "model/instance.hpp"

namespace treeroute::test {

/// The optimal cost of a tiny instance (about 10 nodes, 16 edges and 6 terminals), by trying every partition
/// of the terminals with every choice of trees and sinks. It is infinite if there is no design. It knows all terms but
/// crossings, and uses none of the solver's code.
double brute_force_optimum(const Instance& instance);

}  // namespace treeroute::test
