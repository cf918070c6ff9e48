#pragma once

#include "cover/tree_cover.hpp"

namespace treeroute {

/// Two sets that exchanged their hubs, for the edge above a vertex. The leaving one lies below that edge.
struct HubSwap {
  int vertex;
  int leaving;
  int entering;
};

/// Step 3 of APPROXCTR: exchanges sets between collections until no edge of the tree lies in more than lambda of the
/// subtrees that span a set and its hub (Lemma 6). Every collection keeps its size. `made` receives the swaps in order.
void swap_hubs(const RootedTree& tree, Amount lambda, Cover& cover, std::vector<HubSwap>* made = nullptr);

}  // namespace treeroute
