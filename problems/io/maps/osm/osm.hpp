#pragma once

#include "io/maps/layers/layer.hpp"

namespace treeroute {

/// True if a file that starts so is OpenStreetMap's XML, or the JSON of Overpass.
bool starts_as_osm(std::string_view start);

/// Hands over the streets, buildings or sinks of an extract that pass the profile and the user's filter.
LayerSystem read_osm_features(LayerInput& input, Draft& draft, const FeatureHandler& handle);

/// True for a tunnel or a bridge, which no drop can reach.
bool is_off_the_ground(const Feature& street);

}  // namespace treeroute
