#pragma once

#include "search/relaxing.hpp"

namespace treeroute {

/// Depth-first branch and bound on Steiner nodes. Each branch goes on from its parent's relaxation, and one that has
/// lost most of the kernel is handed to narrow().
void branch(SteinerSearch& search, RelaxedKernel root, const Methods& methods, const Deadline& deadline);

}  // namespace treeroute
