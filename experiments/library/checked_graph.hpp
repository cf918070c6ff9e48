#pragma once

#include <treeroute/plan.hpp>

#include "options/table.hpp"

namespace treeroute {

/// A caller's graph once it is checked. The dataset has no names or network yet: `nodes` and `edges` stand in for them.
struct CheckedGraph {
  Dataset dataset;
  NodeNames nodes;
  /// In the caller's order, with loops and parallel edges. A missing weight is NaN.
  std::vector<WeightedEdge> edges;
  int epsg = 0;
};

/// Each of these throws InputError.
int checked_node(int node, const NodeNames& names);
std::vector<NodeDemand> checked_terminals(const std::vector<TerminalDemand>& given, const NodeNames& names);
CheckedGraph checked_graph(GraphData graph, const GraphColumns& columns);

/// Applies the input options, as to a file, and builds the network.
Dataset complete_graph(CheckedGraph graph, const ReadOptions& options);

}  // namespace treeroute
