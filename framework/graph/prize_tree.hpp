#pragma once

#include <vector>

#include "model/network.hpp"

namespace treeroute {

/// What Goemans and Williamson's growth joins to the root, before any pruning.
struct GrownTree {
  struct Step {
    int node;
    int parent;
    /// A position in the list of edges.
    int edge;
  };

  /// Every node but the root, each after its parent.
  std::vector<Step> steps;
  /// No tree through the root has less weight and forgone prizes than this. The best subtree has at most twice as much.
  double dual = 0;
};

/// The primal-dual growth for the rooted prize-collecting Steiner tree, in near-linear time by Hegde, Indyk and
/// Schmidt's halving of edges. Prizes are by node. A node with an infinite one must be connected to the root. Edges may
/// be parallel.
GrownTree grow_prize_tree(const std::vector<WeightedEdge>& edges, const std::vector<double>& prizes, int root);

/// The steps of the subtree with the least weight and forgone prizes, in the same order.
std::vector<GrownTree::Step> best_subtree(const GrownTree& tree, const std::vector<WeightedEdge>& edges,
                                          std::vector<double> prizes);

}  // namespace treeroute
