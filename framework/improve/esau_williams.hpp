#pragma once

#include "model/design.hpp"

namespace treeroute {

/// Throws InputError unless each route pays for its own edges and each terminal has an edge to the sink.
void require_direct_edges(const Instance& instance);

/// The baseline: Esau and Williams' savings method of 1966, as published, on the edges among the terminals and the
/// sink.
Design esau_williams(const Instance& instance);

}  // namespace treeroute
