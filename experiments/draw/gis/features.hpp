#pragma once

#include <functional>

#include "draw/picture.hpp"

namespace treeroute {

/// One thing on a map, in pieces of GeoJSON.
struct DrawnFeature {
  /// area, network, existing, route, edge, terminal or sink.
  std::string_view kind;
  /// The members of its properties, less the kind and the colour.
  std::string properties;
  const char* colour;
  std::string_view geometry;
  std::string coordinates;

  bool is_point() const { return geometry == "Point"; }
  /// The whole feature, with these properties.
  std::string json(const std::string& members) const;
};

/// Gives each feature of a picture that is a map. Places are in longitude and latitude if `in_degrees`, and else as the
/// dataset has them. Adds a note if routes are cut short.
void list_features(const Picture& picture, bool in_degrees, std::vector<std::string>& notes,
                   const std::function<void(const DrawnFeature&)>& take);

}  // namespace treeroute
