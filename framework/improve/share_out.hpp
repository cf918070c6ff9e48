#pragma once

#include "improve/common/budget.hpp"
#include "improve/common/terrain.hpp"
#include "model/routes.hpp"

namespace treeroute {

/// For a design that is over its sinks' limits, where routes may share nodes. One tree cannot always keep them, as when
/// two sinks lie behind one bridge. So this shares the served terminals out among the sinks, whatever lies between, and
/// gives each sink a tree of its own. The result is checked, and may still be over a limit.
CostedDesign share_out(const Terrain& terrain, const CostedDesign& known, Budget& budget);

}  // namespace treeroute
