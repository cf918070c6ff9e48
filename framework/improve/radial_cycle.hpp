#pragma once

#include "improve/cycle.hpp"

namespace treeroute {

/// Whether each terminal has an edge to a real sink, so that grouping can give annealing its start.
bool can_group_first(const Instance& instance);

/// A cycle where has_only_trees(): it anneals a tree, from this start, and recombines its branches with the pool's.
CostedDesign run_radial_cycle(Start start, const Terrain& terrain, const CostedDesign& known, BranchPool& pool,
                              Budget& budget);

}  // namespace treeroute
