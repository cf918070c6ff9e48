#pragma once

#include "graph/rooted_tree.hpp"
#include "improve/tree/flow_price.hpp"
#include "model/routes.hpp"

namespace treeroute {

/// The checked design whose routes all follow a tree that holds the served terminals. That list is by terminal, or
/// empty for all. Where routes have a capacity and may share nodes, the terminals are packed into routes so that edges
/// get about the loads that `price` reckons with.
CostedDesign pack_routes(const Instance& instance, const RootedTree& tree, const std::vector<bool>& served,
                         const FlowPrice& price);

}  // namespace treeroute
