#pragma once

#include <optional>
#include <vector>

#include "model/network.hpp"
#include "support/deadline.hpp"

namespace treeroute {

/// Takahashi and Matsuyama's tree, grown from the node `start` by a shortest path to the nearest terminal outside it,
/// then put through finish_tree(). From a terminal, it weighs no more than the MST of the terminals' metric closure.
/// Nothing at the deadline.
std::optional<std::vector<int>> path_tree(const Network& network, const std::vector<int>& terminals, int start,
                                          const Deadline& deadline);

}  // namespace treeroute
