#pragma once

#include <optional>

#include "io/options/map_options.hpp"
#include "io/text/text_input.hpp"

namespace treeroute {

/// What a file is read for, which names its options and says which of its layers can be meant.
enum class LayerUse { kEdges, kTerminals, kSinks, kCables };

/// "--edges-where", "--crs" or "--terminals-layer", for "where", "crs" or "layer".
std::string layer_option(LayerUse use, std::string_view option);

/// A file that is ready to be read as text.
struct LayerInput {
  TextInput text;
  LayerUse use;
  /// The user's, with the filter that an OpenStreetMap extract implies.
  LayerOptions options;
  /// Set where the text is ogr2ogr's, whose lines mean nothing to the user. The code of the layer's system, or "".
  std::optional<std::string> converted_from;
};

/// Opens a file as it is. From a GeoPackage, Shapefile, KML file, OpenStreetMap extract or workbook, one layer comes
/// through ogr2ogr, as GeoJSON or CSV.
LayerInput open_layer(const std::string& path, const std::string& encoding, LayerUse use, const LayerOptions& options);

}  // namespace treeroute
