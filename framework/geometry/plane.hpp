#pragma once

#include <cmath>

#include "model/site.hpp"

namespace treeroute {

/// Twice the area of a triangle: positive if `point` lies to the left of the line from `from` to `to`.
inline double turn(Site::Place from, Site::Place to, Site::Place point) {
  return (to.x - from.x) * (point.y - from.y) - (to.y - from.y) * (point.x - from.x);
}

/// The dot product of the directions from `from` to the other two.
inline double ahead(Site::Place from, Site::Place to, Site::Place point) {
  return (to.x - from.x) * (point.x - from.x) + (to.y - from.y) * (point.y - from.y);
}

inline double squared_distance(Site::Place a, Site::Place b) {
  return ahead(a, b, b);
}

inline double distance_between(Site::Place a, Site::Place b) {
  return std::sqrt(squared_distance(a, b));
}

}  // namespace treeroute
