#pragma once

#include <vector>

#include "model/network.hpp"
#include "support/deadline.hpp"
#include "support/random.hpp"

namespace treeroute {

// Uchoa and Werneck's neighbourhoods. Each pass rates every move of its kind in near-linear time, and makes the
// improving ones that do not clash. It takes a tree as finish_tree() leaves it, and returns true if it is now lighter.

/// Adds nodes whose edges to the tree lighten its MST.
bool insert_vertices(const Network& network, const std::vector<int>& terminals, std::vector<int>& tree,
                     const Deadline& deadline);

/// Replaces a key path, or a Steiner key vertex with all its key paths, by shorter paths between the pieces left.
/// A key vertex is a terminal or a fork, and a key path joins two of them. The root is any terminal.
bool exchange_key_paths(const Network& network, const std::vector<int>& terminals, int root, std::vector<int>& tree,
                        const Deadline& deadline);

/// Rounds of both passes, until one gains nothing.
inline void descend(const Network& network, const std::vector<int>& terminals, std::vector<int>& tree, int most_rounds,
                    Random& random, const Deadline& deadline) {
  for (int round = 0; round < most_rounds && !deadline.expired(); ++round) {
    const bool inserted = insert_vertices(network, terminals, tree, deadline);
    if (deadline.expired()) return;
    if (!exchange_key_paths(network, terminals, random.pick(terminals), tree, deadline) && !inserted) return;
  }
}

/// A move must save this share of what it removes, which is more than rounding error can.
constexpr double kLeastSaving = 1e-13;

}  // namespace treeroute
