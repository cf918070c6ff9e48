#pragma once

#include <treeroute/error.hpp>

#include "model/design.hpp"
#include "model/routes.hpp"

// The verifier reads the model's data and calls none of the solver's code, so a fault cannot hide in both.

namespace treeroute {

/// A solution is infeasible or misreports itself. The message names the first fault; routes count from 0.
class Fault : public Error {
 public:
  using Error::Error;
};

/// Checks that a design is feasible and that `claimed` gives its loads, copies and cost. A claimed load of -1 is not
/// checked. Throws Fault, or InputError if a whole cost is too large to be exact.
void verify(const Instance& instance, const Design& design, const Installation& claimed);

/// The design of routes that are listed in full, as a solution file lists them. Throws Fault unless each is a tree
/// through its sink that holds its terminals, with no other leaf.
Design design_of_listed_routes(const Instance& instance, const std::vector<Route>& routes);

}  // namespace treeroute
