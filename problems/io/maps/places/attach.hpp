#pragma once

#include "io/maps/places/places.hpp"

namespace treeroute {

/// Makes each place a node, with a straight drop to the nearest point of an edge, which is split there.
///
/// A sink passes over the smallest pieces of the network, and a terminal over those that no sink reaches. The draft's
/// weights must be complete.
void attach_places(const std::vector<Place>& places, const ReadOptions& options, Draft& draft);

/// Makes each place one more point of a set of points.
void add_places_as_points(const std::vector<Place>& places, Draft& draft);

}  // namespace treeroute
