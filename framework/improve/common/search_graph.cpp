#include "improve/common/search_graph.hpp"

#include <algorithm>
#include <tuple>

namespace treeroute {

SearchGraph::SearchGraph(const Network& network, int lightest, const std::vector<bool>& essential)
    : network_(network), lightest_(lightest), first_(network.node_count() + 1, 0) {
  std::vector<Arc> around;
  for (int node = 0; node < network.node_count(); ++node) {
    if (network.arcs(node).size() > lightest) {
      around.assign(network.arcs(node).begin(), network.arcs(node).end());
      // Ties go to the heads that follow this node, so that equal weights do not send every node to the same few.
      const auto rank = [&](const Arc& arc) { return std::tuple(arc.weight, arc.head < node, arc.head); };
      std::partial_sort(around.begin(), around.begin() + lightest, around.end(),
                        [&](const Arc& a, const Arc& b) { return rank(a) < rank(b); });
      chosen_.insert(chosen_.end(), around.begin(), around.begin() + lightest);
      for (const Arc& arc : network.arcs(node)) {
        if (essential[arc.edge] && rank(around[lightest - 1]) < rank(arc)) chosen_.push_back(arc);
      }
    }
    first_[node + 1] = static_cast<int>(chosen_.size());
  }
}

}  // namespace treeroute
