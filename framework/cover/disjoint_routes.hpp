#pragma once

#include "cover/tree_cover.hpp"
#include "model/design.hpp"

namespace treeroute {

/// Routes each set of a cover on the minimum spanning tree of its own terminals and the sink, so that no two routes
/// share a node. The cover holds every terminal, and each has an edge to the sink.
Design span_sets_apart(const Instance& instance, const Cover& cover);

}  // namespace treeroute
