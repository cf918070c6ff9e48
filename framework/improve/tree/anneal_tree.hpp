#pragma once

#include <vector>

#include "improve/common/budget.hpp"
#include "improve/common/terrain.hpp"
#include "model/routes.hpp"

namespace treeroute {

/// Anneals one tree that carries all demand, and packs routes into it. The routes may share nodes.
///
/// Both lists are by edge, and empty for all. Annealing keeps to the candidates. It starts as the shortest paths on the
/// edges of `start`, which must then join every terminal to the sink, as the candidates must.
CostedDesign anneal_tree(const Terrain& terrain, const std::vector<bool>& candidates, const std::vector<bool>& start,
                         Budget& budget);

/// Whether a design costs hardly more than its edges would at the least load, as a Steiner tree does.
bool is_nearly_unloaded(const Instance& instance, const CostedDesign& design);

}  // namespace treeroute
