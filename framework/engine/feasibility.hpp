#pragma once

#include <vector>

#include "model/instance.hpp"

namespace treeroute {

/// By terminal: false if it is sure that no design can serve it. Throws InfeasibleError, with the cause, if such a
/// terminal has no prize, or if those that have none need more than the sinks can take.
std::vector<bool> servable_terminals(const Instance& instance);

}  // namespace treeroute
