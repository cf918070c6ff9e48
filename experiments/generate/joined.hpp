#pragma once

#include "dataset.hpp"
#include "support/random.hpp"

namespace treeroute {

/// No block has more nodes for each of its terminals, but the last.
constexpr double kJoinedNodesPerTerminal = 4.5;

/// A ctr instance of any size with its optimum: small blocks, each with a proven optimum, that share only the sink.
///
/// Links between blocks hide the seams. Each costs as much as the way between its ends through the sink, so any design
/// can take that way for no more, and then falls apart into designs for the blocks. The optimum is the sum of theirs.
Dataset joined_dataset(int terminals, Random random);

}  // namespace treeroute
