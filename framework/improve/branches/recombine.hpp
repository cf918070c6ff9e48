#pragma once

#include <functional>

#include "improve/branches/branch_pool.hpp"
#include "support/random.hpp"

namespace treeroute {

/// Replaces neighbouring branches of a feasible tree by cheaper ones from the pool that hold the same nodes, for about
/// so many steps. The tree stays within the price's capacity and all limits, and opens no sink. Returns the steps that
/// it took.
std::uint64_t recombine(const CoreGraph& graph, const FlowPrice& price, const BranchPool& pool, FlowTree& tree,
                        std::uint64_t most_steps, Random& random, const std::function<bool()>& must_stop);

}  // namespace treeroute
