#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "model/network.hpp"

namespace treeroute {

/// What a reduction test has decided about an edge.
enum class Fate : char { kKeep, kDrop, kFix };

/// What a reduction test has decided.
struct Verdict {
  /// Nothing yet.
  explicit Verdict(const Network& network) : fates(network.edge_count(), Fate::kKeep) {}

  int count(Fate fate) const { return static_cast<int>(std::count(fates.begin(), fates.end(), fate)); }
  bool empty() const { return count(Fate::kKeep) == static_cast<int>(fates.size()); }

  std::vector<Fate> fates;
  /// Pairs of dropped edges with a common end, each of which becomes one edge between their other ends.
  std::vector<std::pair<int, int>> bypasses;
};

}  // namespace treeroute
