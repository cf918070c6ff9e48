#pragma once

#include "model/gap.hpp"
#include "model/instance.hpp"
#include "support/deadline.hpp"

namespace treeroute {

/// The bound for radial networks on points, which knows the price of each load. It relaxes the rule that a terminal
/// lies on one branch, once: see docs/bounds.md. It does nothing unless routes are disjoint, every
/// node is a sink or a terminal that must be served, and a branch holds at most some dozens of the smallest terminal.
///
/// It ends when its multipliers settle, or after about `work` looks at an arc. True if it came near its best value.
bool raise_branch_bound(const Instance& instance, double work, const Deadline& deadline, Gap& gap);

}  // namespace treeroute
