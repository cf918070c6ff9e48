#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "dual/cut_dual.hpp"
#include "exact/terminal_set.hpp"

namespace treeroute {

struct SubsetOutcome {
  /// False if it ran out of work, memory or time.
  bool finished = false;
  /// If it finished: edges that connect the terminals at the optimal weight, unless that is above the limit.
  std::optional<std::vector<int>> edges;
};

/// Dreyfus and Wagner's dynamic program over a node and a set of terminals, for trees that weigh at most `limit`.
/// As in Iwata and Shigemura's, most labels are pruned, and the sets grow only to half of the terminals: some node of a
/// tree parts it into three pieces of that size.
///
/// The network is connected, and the dual has from 2 to TerminalSet::kCapacity terminals. `work` counts steps of about
/// a nanosecond. The outcome does not depend on the threads.
SubsetOutcome search_subsets(const Network& network, const CutDual& dual, double limit, std::int64_t work, int threads,
                             const Deadline& deadline);

}  // namespace treeroute
