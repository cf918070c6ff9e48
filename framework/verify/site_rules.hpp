#pragma once

#include <vector>

#include "model/instance.hpp"

// The verifier's own geometry, for an instance with a site. Each function takes distinct edges, and throws Fault.

namespace treeroute {

/// Cables may touch and run side by side, but none may pass from one side of another to the other, not even by way of
/// nodes that the other passes over.
void verify_uncrossed(const Instance& instance, const std::vector<int>& edges);

/// No cable may leave the area or enter an obstacle.
void verify_within_area(const Instance& instance, const std::vector<int>& edges);

}  // namespace treeroute
