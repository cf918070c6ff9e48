#pragma once

#include <string>

#include "model/routes.hpp"

namespace treeroute {

/// costed(), for a design that may break a sink's limit, overload an edge of disjoint routes, or cross itself. Under a
/// common root it gets one route for each feeder.
CostedDesign checked(const Instance& instance, Design design);

/// What makes a checked design infeasible, for the user.
std::string describe_excess(const Instance& instance, const CostedDesign& design);

}  // namespace treeroute
