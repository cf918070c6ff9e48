#pragma once

#include "io/draft/draft.hpp"

namespace treeroute {

/// Up to this many points, which is 2,000 and a depot, every pair is an edge.
constexpr int kMaxCompletePoints = 2001;

/// Gives a draft that has a metric its edges: the complete graph, or for more points a near-neighbour graph with a
/// minimum spanning tree and each point's edges to its nearest sinks. The draft's scope then says so.
void connect_points(Draft& draft, const std::vector<int>& sinks);

}  // namespace treeroute
