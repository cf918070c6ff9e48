#pragma once

#include "search/steiner_search.hpp"

namespace treeroute {

/// Walks among local optima on each thread, and recombines them with each other and with a pool, until `patience`
/// trees a thread have not improved on the best. True if any did.
bool breed(SteinerSearch& search, int patience, const Deadline& deadline);

/// Whether the kernel is tangled, by the best tree and bound so far.
bool suits_swaps(const SteinerSearch& search);

/// Runs a NodeSearch on each thread, until `patience` rounds have not improved on the best. True if any did.
bool swap_nodes(SteinerSearch& search, int patience, const Deadline& deadline);

}  // namespace treeroute
