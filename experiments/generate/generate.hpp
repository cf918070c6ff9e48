#pragma once

#include "dataset.hpp"
#include "generate/recipe.hpp"

namespace treeroute {

// The graph, the weights, the terminals and the demands each have a random stream of their own, so an option for one
// leaves the others as they were. Every function throws InputError for a recipe that cannot be followed.

/// Checks the family, and that it has a use for each option that is set.
void check_recipe(const Recipe& recipe);

/// A connected instance of the family grid, geometric, clustered, sparse, path, star, caterpillar, hard or joined.
Dataset generate(const Recipe& recipe);

/// Lays the recipe's weights, sink, terminals, demands and capacities over a network, and keeps what it does not set.
/// Terminals are drawn from the nodes that the sink can reach. The recipe's family is not read.
Dataset overlay(Dataset dataset, const Recipe& recipe);

}  // namespace treeroute
