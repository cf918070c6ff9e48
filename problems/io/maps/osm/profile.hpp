#pragma once

#include "io/maps/layers/filter.hpp"

namespace treeroute {

/// The conditions that make an element of OpenStreetMap a street or a building. There are none if the user's own
/// conditions say what kind of thing is wanted. docs/maps.md states the profile.
std::vector<FeatureCondition> osm_profile(LayerUse use, const std::vector<FeatureCondition>& given);

}  // namespace treeroute
