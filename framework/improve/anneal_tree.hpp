#pragma once

#include <vector>

#include "improve/branches/branch_pool.hpp"
#include "improve/common/budget.hpp"
#include "improve/common/terrain.hpp"
#include "model/routes.hpp"

namespace treeroute {

/// The usual work of a move on a subtree.
constexpr double kWorkPerTreeMove = 200;

/// Where the annealing of a tree starts. Both lists are by edge, and empty for all. Each must join every terminal that
/// has no prize to the sink.
struct TreeStart {
  /// The edges that it keeps to.
  std::vector<bool> candidates = {};
  /// It starts as the shortest paths on these.
  std::vector<bool> edges = {};
  /// The share of the way from hot to cold that it skips.
  double progress = 0;
  /// A factor on its temperatures.
  double heat = 1;
  /// Where routes are disjoint: it keeps each branch to this demand, if that is less than the capacity.
  Amount capacity = kUnlimited;
  /// For a radial network in which each terminal has an edge to a sink: the branches of earlier runs, none of which had
  /// candidates. It adds its own, and recombines them.
  BranchPool* pool = nullptr;
  /// One of the pool's trees, to start from in place of the edges.
  const KeptTree* tree = nullptr;
};

/// By edge: whether a design uses it.
std::vector<bool> edges_of(const Instance& instance, const CostedDesign& design);

/// Shortest paths are the best start for the trunks. Where those hardly matter, as for a Steiner tree, the known design
/// is a better one, unless sinks are still to be chosen.
TreeStart fresh_tree(const Instance& instance, const CostedDesign& known);

/// Anneals one tree that carries all demand, and packs routes into it. It chooses the terminals and the sinks too.
/// Where there are limits, the design may break them.
CostedDesign anneal_tree(const Terrain& terrain, const TreeStart& start, Budget& budget);

/// Whether a design's edges cost hardly more than they would at the least load, as those of a Steiner tree do.
bool is_nearly_unloaded(const Instance& instance, const CostedDesign& design);

}  // namespace treeroute
