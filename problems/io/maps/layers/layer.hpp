#pragma once

#include <functional>

#include "io/draft/draft.hpp"
#include "io/geometry/coordinate_system.hpp"
#include "io/geometry/ground.hpp"
#include "io/geometry/shape.hpp"
#include "io/maps/layers/open_layer.hpp"

namespace treeroute {

/// One thing on a map.
struct Feature {
  MapShape shape;
  /// GeoJSON's own id, or "".
  std::string id;
  /// True where ogr2ogr has put the number of the feature's row there.
  bool id_is_row_number = false;
  /// Those that are neither null nor empty. Numbers and truth values are spelled as in JSON.
  std::vector<std::pair<std::string, std::string>> properties;
  /// Counts from 1, over all the features of the file.
  std::int64_t number = 0;

  /// Empty where there is none.
  std::string_view value(std::string_view key) const;
};

using FeatureHandler = std::function<void(const Feature&)>;

/// What a layer says of its coordinates.
struct LayerSystem {
  /// As the file spells it, or "".
  std::string named;
  /// True where the format's own rule is longitude and latitude.
  bool degrees_by_default = false;
  /// A table's, which bears on how it spells numbers; or 0.
  char separator = 0;
};

/// Hands over a layer's features, one at a time.
using FeatureStream = std::function<LayerSystem(const FeatureHandler&)>;

/// True if a file that starts so is GeoJSON.
bool starts_as_geojson(std::string_view start);
/// A FeatureCollection, a list or sequence of features, one feature or one geometry.
FeatureStream geojson_features(LayerInput& input);

/// Hands over the features that pass the layer's filter, and notes how many did.
LayerSystem read_features(const LayerInput& input, const FeatureStream& stream, Draft& draft,
                          const FeatureHandler& handle);

/// The system that the user or else the file names.
std::optional<CoordinateSystem> named_system(const LayerInput& input, const LayerSystem& layer);

/// Throws the reason why a box of longitudes and latitudes is not on Earth.
[[noreturn]] void refuse_degrees(const MapBox& box, LayerUse use);

}  // namespace treeroute
