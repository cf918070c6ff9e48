#pragma once

#include "io/solution/json_stream.hpp"
#include "io/solution/read_solution.hpp"

namespace treeroute {

/// Checks what a solution file says about its design, which the verifier has passed: the bound and its proofs, and each
/// field that follows from the rest. Such a field may be left out. Throws Fault if one is false.
void check_claims(const JsonValue& file, const StoredSolution& solution);

/// Throws Fault unless an installed edge bends at these points, in order from its end `from`. Only an area bends it.
void check_claimed_bends(const std::vector<Point>& via, int from, int edge, const Dataset& dataset,
                         const Instance& instance);

/// Throws Fault if the catalogue has no cable of this name.
std::size_t cable_position(const std::vector<CatalogueCable>& catalogue, const std::string& name);

}  // namespace treeroute
