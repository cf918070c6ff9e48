#pragma once

#include "io/maps/layers/layer.hpp"
#include "io/options/read_options.hpp"

namespace treeroute {

/// Opens a file as text. Of a workbook that is one sheet as CSV, of a zip archive one member, and of a format that
/// needs GDAL one layer as GeoJSON or CSV.
LayerInput open_layer(const std::string& path, const std::string& encoding, LayerUse use, const LayerOptions& options);

/// "geojson", "kml" or "osm", or "" for what is no map or is a table.
std::string map_format(LayerInput& input);

/// Hands over the features of a map or a table that pass the layer's filter, and notes how many did.
LayerSystem read_features(LayerInput& input, const ReadOptions& options, Draft& draft, const FeatureHandler& handle);

}  // namespace treeroute
