#pragma once

#include "model/instance.hpp"

namespace treeroute {

/// Throws an InfeasibleError that names the first terminal that is over kappa or cannot reach a sink.
void require_feasible(const Instance& instance);

}  // namespace treeroute
