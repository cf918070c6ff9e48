#pragma once

#include "search/relaxing.hpp"

namespace treeroute {

/// Rounds of reductions, splitting at cut nodes, the flow relaxation and dynamic programming, until one hardly shrinks
/// the kernel. Then branch(), if the methods allow it.
void narrow(SteinerSearch& search, const Methods& methods, const Deadline& deadline);

/// Replaces a tree of the kernel by the best that narrow() finds in its union with others. True if that is lighter.
bool recombine(const Kernel& kernel, WeighedTree& tree, const std::vector<const WeighedTree*>& others, Random& random,
               const Deadline& deadline);

}  // namespace treeroute
