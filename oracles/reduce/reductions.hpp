#pragma once

#include "dual/cut_dual.hpp"
#include "reduce/kernel.hpp"

namespace treeroute {

/// A test that finds, for some trees, others that are no heavier. Its verdict keeps an optimal tree.
using AlternativeTest = void (*)(const Kernel& kernel, Verdict& verdict, Pacer& pacer);
const std::vector<AlternativeTest>& alternative_tests();

/// Applies those tests in turn, for as long as they shrink the kernel by much. The kernel has been through apply(),
/// so that its network is connected.
void reduce_by_alternatives(Kernel& kernel, const Deadline& deadline);

/// Drops each edge that, by the dual's reduced costs, is in no tree that weighs `limit` or less.
void drop_by_dual(const Network& network, const CutDual& dual, double limit, Verdict& verdict);

}  // namespace treeroute
