#pragma once

#include <vector>

#include "model/network.hpp"

namespace treeroute {

/// A biconnected component as a Steiner problem of its own, with its nodes and edges numbered anew. Optimal trees of
/// all blocks make an optimal tree of the whole.
struct Block {
  int node_count = 0;
  std::vector<WeightedEdge> edges;
  /// Its terminals, and the cut nodes through which others are reached. None if no tree needs the block.
  std::vector<int> terminals;
  /// By edge: its number in the whole.
  std::vector<int> origins;
  /// The given tree's edges in it.
  std::vector<int> tree;
};

/// The blocks of a connected network, the one with the most edges first. `tree` is a Steiner tree without spare leaves.
/// LEMON's maps register with the graph, so no other thread may be making any for this network.
std::vector<Block> split_at_cut_nodes(const Network& network, const std::vector<int>& terminals,
                                      const std::vector<int>& tree);

}  // namespace treeroute
