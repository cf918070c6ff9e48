#pragma once

#include <vector>

#include "improve/routing/edge_use.hpp"
#include "model/design.hpp"

namespace treeroute {

// A route's trunk leads to the sink from its hub, a few edges past where the last of its terminals have joined. Trunks
// that each add 1 to a load can stand in for each other. So together they are just a flow, which can be changed in one
// place without knowing whose it is. In a design without trunks, a hub's link has no edge and leads to the root.

/// Whether the trunks are alike, and share copies or trenches.
bool pools_trunks(const Instance& instance);

/// The node at which the path from a link ends: a hub, or the sink.
int hub_above(const Design& design, int link);

/// Moves the trunks, less the edges of a stem, from a design and its loads into the flows.
Design without_trunks(const Design& design, int stem, const Network& network, std::vector<EdgeUse>& uses);

/// Gives each route a trunk out of the flows. No edge carries more routes than its use says, and where a trunk meets
/// its own route some carry fewer.
Design with_trunks(const Design& bodies, const Network& network, const std::vector<EdgeUse>& uses);

}  // namespace treeroute
