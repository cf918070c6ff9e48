#pragma once

#include "bounds/layers/priced_core.hpp"
#include "graph/rooted_tree.hpp"
#include "support/deadline.hpp"

namespace treeroute {

// These only guide the bound, which is valid with any multipliers that are not negative.

/// By customer: the most that each unit of demand could be charged before it is pruned from a tree that holds all
/// customers. `costs` is by vertex, of the edge to its parent.
std::vector<double> break_even_charges(const RootedTree& tree, const std::vector<double>& costs,
                                       const std::vector<Customer>& customers);

/// By sink: a charge for each unit of demand that spreads its opening cost over its supply, and is higher where more
/// than that supply would otherwise flow to it. It takes up to `steps` shortest-path searches.
std::vector<double> sink_multipliers(const PricedCore& core, const std::vector<double>& break_even, int steps,
                                     const Deadline& deadline);

}  // namespace treeroute
