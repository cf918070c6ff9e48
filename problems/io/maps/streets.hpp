#pragma once

#include "io/maps/layers/layer.hpp"
#include "io/options/read_options.hpp"

namespace treeroute {

/// Makes a network of the lines in GeoJSON or a table. Its nodes are the lines' ends and the places where lines meet.
Draft read_streets(LayerInput& input, const ReadOptions& options);

}  // namespace treeroute
