#pragma once

#include "reduce/kernel.hpp"
#include "relaxation/dual_ascent.hpp"

namespace treeroute {

/// Applies the tests that keep some optimal tree, for as long as they shrink the kernel by much.
void reduce_by_alternatives(Kernel& kernel, const Deadline& deadline);

/// Drops each edge that, by the reduced costs of an ascent toward `root`, is in no tree that weighs `limit` or less.
/// Returns false, with the kernel untouched, if there is none.
bool reduce_by_ascent(Kernel& kernel, const SteinerAscent& ascent, int root, double limit);

}  // namespace treeroute
