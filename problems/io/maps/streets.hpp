#pragma once

#include "io/maps/layers/layer.hpp"
#include "io/options/read_options.hpp"

namespace treeroute {

/// A layer that has no lines.
struct PointLayer {
  /// Each with its line in the file.
  std::vector<std::pair<Feature, std::int64_t>> features;
  LayerSystem system;
};

/// Makes the draft a network of the layer's lines. Its nodes are the lines' ends and the places where lines meet.
/// If there are no lines, it gives the points instead.
std::optional<PointLayer> read_streets(LayerInput& input, const ReadOptions& options, Draft& draft);

}  // namespace treeroute
