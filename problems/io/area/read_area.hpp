#pragma once

#include "io/draft/draft.hpp"
#include "io/options/read_options.hpp"

namespace treeroute {

/// Reads the polygons of --area into a draft of points, in the points' coordinates.
void read_area(const ReadOptions& options, Draft& draft);

/// Fits the draft's straight edges to its area, if it has one.
void apply_area(const ReadOptions& options, Draft& draft);

}  // namespace treeroute
