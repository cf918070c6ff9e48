#pragma once

#include <vector>

#include "model/network.hpp"

namespace treeroute {

/// Mehlhorn's 2-approximate Steiner tree, as edge numbers. The terminals are distinct and connected.
/// It takes one sweep, so slower oracles use it as the answer that is ready at any deadline.
std::vector<int> mehlhorn_tree(const Network& network, const std::vector<int>& terminals);

}  // namespace treeroute
