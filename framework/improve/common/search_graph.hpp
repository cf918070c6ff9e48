#pragma once

#include <vector>

#include "model/network.hpp"

namespace treeroute {

/// The arcs that the search tries out of each node: all of them at a node of small degree, and elsewhere the lightest
/// few and those that are marked as essential.
class SearchGraph {
 public:
  /// `essential` has a flag an edge.
  SearchGraph(const Network& network, int lightest, const std::vector<bool>& essential);

  Span<Arc> arcs(int node) const {
    const Span<Arc> all = network_.arcs(node);
    if (all.size() <= lightest_) return all;
    return {chosen_.data() + first_[node], chosen_.data() + first_[node + 1]};
  }

 private:
  const Network& network_;
  int lightest_;
  std::vector<int> first_;
  std::vector<Arc> chosen_;
};

}  // namespace treeroute
