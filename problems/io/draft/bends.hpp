#pragma once

#include "io/draft/draft.hpp"

namespace treeroute {

// While a draft is read, its bends go with its edges by position, and may be fewer.

/// Keeps a line in well-known text as the course of the edge that was added last. Other text is ignored.
void add_course(Draft& draft, std::string_view wkt);
/// Once the nodes have their places, makes bends of the courses that run between their edges' ends.
void settle_courses(Draft& draft);

/// Removes the marked edges with all that goes with them.
void remove_edges(Draft& draft, const std::vector<bool>& removed);
/// Of edges that take one course, as the two directions of a street do, leaves the cheapest, and those whose terms
/// differ. Those then run the same way. Gives each edge a number that only its twins share.
std::vector<int> remove_twins(Draft& draft);

/// Builds the draft's network, and keeps the bends and terms of the edges that it keeps.
void build_network(Draft& draft);

}  // namespace treeroute
