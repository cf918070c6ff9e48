#pragma once

#include "reduce/kernel.hpp"
#include "support/pacer.hpp"

namespace treeroute {

/// Duin and Volgenant's test for Steiner nodes with three or four edges. If any three or more of the neighbours can be
/// joined otherwise for no more than their edges weigh, some optimal tree does not fork at the node. It then gives way
/// to an edge for each pair of neighbours that has no shorter link.
void bypass_needless_forks(const Kernel& kernel, Verdict& verdict, Pacer& pacer);

}  // namespace treeroute
