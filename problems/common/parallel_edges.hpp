#pragma once

#include "dataset.hpp"

// A Network keeps only the lightest of parallel edges, which is not enough where they have terms of their own. These
// steps come before it is built. The dataset's edge terms and bends go with `edges` by position, and may be fewer.

namespace treeroute {

/// Where an edge with built capacity is listed once in each direction, leaves that capacity to the first.
void count_built_once(Dataset& dataset, std::vector<WeightedEdge>& edges);

/// Splits each parallel edge that a design may need, other than the lightest, by a new node at its middle. Those that
/// stay parallel to the lightest cost no less than some other at any load and any prices, and hold no built capacity.
void split_parallel_edges(Dataset& dataset, NodeNames& nodes, std::vector<WeightedEdge>& edges);

}  // namespace treeroute
