#pragma once

#include "graph/rooted_tree.hpp"
#include "improve/tree/flow_price.hpp"
#include "model/routes.hpp"

namespace treeroute {

/// The design whose routes all follow a tree that holds every terminal. Where a route has a capacity, the terminals are
/// packed into routes so that edges get about the loads that `price` reckons with.
CostedDesign pack_routes(const Instance& instance, const RootedTree& tree, const FlowPrice& price);

}  // namespace treeroute
