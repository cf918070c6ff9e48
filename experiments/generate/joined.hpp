#pragma once

#include "dataset.hpp"
#include "generate/recipe.hpp"
#include "support/random.hpp"

namespace treeroute {

/// A ctr instance of any size with its optimum: small blocks, each with a proven optimum, that share only the sink.
///
/// Links between blocks hide the seams. Each costs as much as the way between its ends through the sink, so any design
/// can take that way for no more, and then falls apart into designs for the blocks. The optimum is the sum of theirs.
///
/// The blocks are drawn, or else are the recipe's parts. Those are whole, so there may be more terminals than it asks
/// for.
Dataset joined_dataset(const Recipe& recipe, Random random);

}  // namespace treeroute
