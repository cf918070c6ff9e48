#pragma once

#include <vector>

#include "improve/common/budget.hpp"
#include "improve/common/terrain.hpp"
#include "model/routes.hpp"

namespace treeroute {

/// Where the annealing of a tree starts. Both lists are by edge, and empty for all. Each must join every terminal that
/// has no prize to the sink.
struct TreeStart {
  /// The edges that it keeps to.
  std::vector<bool> candidates = {};
  /// It starts as the shortest paths on these.
  std::vector<bool> edges = {};
  /// The share of the way from hot to cold that it skips.
  double progress = 0;
};

/// Anneals one tree that carries all demand, and packs routes into it. It chooses the terminals and the sinks too.
/// Where there are limits, the design may break them.
CostedDesign anneal_tree(const Terrain& terrain, const TreeStart& start, Budget& budget);

/// Whether a design's edges cost hardly more than they would at the least load, as those of a Steiner tree do.
bool is_nearly_unloaded(const Instance& instance, const CostedDesign& design);

}  // namespace treeroute
