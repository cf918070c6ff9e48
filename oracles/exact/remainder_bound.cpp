#include "exact/remainder_bound.hpp"

#include <algorithm>

namespace treeroute {

RemainderBound::RemainderBound(const Network& network, const CutDual& dual)
    : terminals_(dual.terminals), levels_(network.node_count()), distances_(reduced_distances(network, dual)) {
  for (int terminal = 1; terminal < static_cast<int>(terminals_.size()); ++terminal) {
    for (const auto& [node, value] : dual.lists[terminal]) levels_[node].push_back({terminal, value});
  }
}

RemainderBound::Split RemainderBound::split(const TerminalSet& gathered) const {
  const int count = static_cast<int>(terminals_.size());
  Split split;
  split.has_root = gathered.has(0);
  std::fill_n(split.inside.begin(), count, 0);
  std::fill_n(split.outside.begin(), count, 0);
  for (int holder = 1; holder < count; ++holder) {
    auto& highest = gathered.has(holder) ? split.inside : split.outside;
    for (const auto& [terminal, potential] : levels_[terminals_[holder]]) {
      highest[terminal] = std::max(highest[terminal], potential);
    }
  }
  for (int terminal = 1; terminal < count; ++terminal) {
    split.inside_sum += split.inside[terminal];
    split.outside_sum += split.outside[terminal];
  }
  return split;
}

double RemainderBound::remainder(const Split& split, int node) const {
  double bound = split.outside_sum + (split.has_root ? distances_.from_leaves : distances_.to_root)[node];
  for (const auto& [terminal, potential] : levels_[node]) {
    bound += (split.has_root ? 0 : potential) - std::min(potential, split.outside[terminal]);
  }
  return bound;
}

double RemainderBound::paid(const Split& split, int node) const {
  double paid = split.inside_sum;
  for (const auto& [terminal, potential] : levels_[node]) paid -= std::min(potential, split.inside[terminal]);
  return paid;
}

}  // namespace treeroute
