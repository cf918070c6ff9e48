#pragma once

#include <functional>

#include "io/draft/draft.hpp"
#include "io/geometry/coordinate_system.hpp"
#include "io/geometry/ground.hpp"
#include "io/geometry/shape.hpp"
#include "io/options/map_options.hpp"

namespace treeroute {

/// What a file is read for, which names its options and says which of its layers can be meant.
enum class LayerUse { kEdges, kTerminals, kSinks, kArea, kCables, kExisting };

inline bool wants_lines(LayerUse use) {
  return use == LayerUse::kEdges || use == LayerUse::kExisting;
}

/// "--edges-where", "--crs" or "--terminals-layer", for "where", "crs" or "layer".
std::string layer_option(LayerUse use, std::string_view option);

/// A file that is ready to be read as text.
struct LayerInput {
  TextInput text;
  LayerUse use;
  LayerOptions options;
  /// Which layer or sheet of the file this is, for the user.
  std::vector<std::string> notes{};
  /// Set where the text is ogr2ogr's, whose lines mean nothing to the user. The code of the layer's system, or "".
  std::optional<std::string> converted_from{};
  /// The title of the column that ogr2ogr has made the features' own ids, or "".
  std::string key_column{};
  /// True for a CAD drawing, in which a building is a closed line and a label is a point.
  bool drawing = false;
  /// Set for OpenStreetMap's binary format, which is no text.
  std::string pbf_path{};
};

/// One thing on a map.
struct Feature {
  struct Property {
    std::string name;
    /// Numbers and truth values are spelled as in JSON.
    std::string text;
    /// True where the format says that it is a number, so that its point is a decimal point.
    bool is_number = false;
  };

  MapShape shape;
  /// GeoJSON's own id, or "".
  std::string id;
  /// True where ogr2ogr has put the number of the feature's row there.
  bool id_is_row_number = false;
  /// Those that are neither null nor empty.
  std::vector<Property> properties;
  /// Counts from 1, over all the features of the file.
  std::int64_t number = 0;

  /// Null where there is none.
  const Property* find(std::string_view key) const;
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

/// True if a file that starts so is KML.
bool starts_as_kml(std::string_view start);
/// The placemarks of the folder that the options name as the layer, with those of its subfolders; or else all.
FeatureStream kml_features(LayerInput& input, Draft& draft);

/// The system that two parts of a file name, of which the first may be "". Throws an InputError if they differ.
std::string common_system(const std::string& first, std::string_view second);

/// The system that the user or else the file names.
std::optional<CoordinateSystem> named_system(const LayerInput& input, const LayerSystem& layer);

/// Throws the reason why a box of longitudes and latitudes is not on Earth.
[[noreturn]] void refuse_degrees(const MapBox& box, LayerUse use);

}  // namespace treeroute
