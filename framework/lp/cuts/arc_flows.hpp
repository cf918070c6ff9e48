#pragma once

#include <lemon/preflow.h>
#include <lemon/static_graph.h>

#include <cstdint>
#include <vector>

#include "relaxation/cut_problem.hpp"

namespace treeroute {

/// A set of nodes, as a flag for each.
using NodeSet = std::vector<char>;

/// Maximum flows to the root, in whole units, over some arcs of a network.
class ArcFlows {
 public:
  /// The units that stand for 1 where capacities are fractions.
  static constexpr std::int64_t kOne = std::int64_t{1} << 24;

  /// Takes a capacity for every arc, and leaves out those with none.
  ArcFlows(const Network& network, int root, const std::vector<std::int64_t>& capacities);

  /// The arc must have had a capacity from the start.
  void set_capacity(int arc, std::int64_t capacity) { capacity_[graph_.arc(position_[arc])] = capacity; }

  /// The most flow from one node.
  std::int64_t cut_from(int node);
  /// The most flow from nodes that each supply up to their demand.
  std::int64_t cut_from(const std::vector<Terminal>& supplies);
  /// The side without the root of the last minimum cut.
  NodeSet source_side() const;
  /// Completes the last flow, and gives it by arc.
  std::vector<std::int64_t> flows();

 private:
  using Capacities = lemon::StaticDigraph::ArcMap<std::int64_t>;

  int node_count_;
  /// The network's nodes and one more, with an arc to each of them.
  lemon::StaticDigraph graph_;
  Capacities capacity_;
  /// By arc of the network: its index in the graph, or kNone.
  std::vector<int> position_;
  lemon::Preflow<lemon::StaticDigraph, Capacities> preflow_;
};

}  // namespace treeroute
