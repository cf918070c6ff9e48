#pragma once

#include "graph/bottleneck_table.hpp"
#include "graph/voronoi.hpp"

namespace treeroute {

/// Chains from a node to its nearest terminal, along the MST of the terminals, and on to another node. Whatever parts
/// a tree between those nodes, one step of the chain joins it again.
class TerminalChains {
 public:
  /// The network is connected.
  TerminalChains(const Network& network, const std::vector<int>& terminals)
      : terminals_(terminals),
        nearest_(shortest_paths(network, terminals)),
        bridges_(minimum_spanning_forest(static_cast<int>(terminals.size()), region_bridges(network, nearest_))),
        table_(bridges_) {}

  bool is_terminal(int node) const { return terminals_[nearest_[node].source] == node; }
  const ShortestPaths& nearest() const { return nearest_; }
  const std::vector<Candidate>& bridges() const { return bridges_; }

  /// The longest step of the chain between two nodes.
  double bottleneck(int u, int v) const {
    const PathLabel& from = nearest_[u];
    const PathLabel& to = nearest_[v];
    const double between = from.source == to.source ? 0 : bridges_[table_.heaviest(from.source, to.source)].weight;
    return std::max({from.distance, between, to.distance});
  }

 private:
  const std::vector<int>& terminals_;
  ShortestPaths nearest_;
  std::vector<Candidate> bridges_;
  BottleneckTable table_;
};

}  // namespace treeroute
