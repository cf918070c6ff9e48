#pragma once

#include <cmath>
#include <functional>
#include <vector>

#include "model/site.hpp"

namespace treeroute {

inline double span_between(Site::Place a, Site::Place b) {
  return std::hypot(a.x - b.x, a.y - b.y);
}

/// A straight part of a cable or of a border.
struct Segment {
  Site::Place from;
  Site::Place to;
  double length = span_between(from, to);

  /// How far a place lies to the left of the segment's line.
  double offset(Site::Place place) const {
    return length == 0 ? 0 : ((to.x - from.x) * (place.y - from.y) - (to.y - from.y) * (place.x - from.x)) / length;
  }
  /// How far along that line it lies.
  double progress(Site::Place place) const {
    return length == 0 ? 0 : ((to.x - from.x) * (place.x - from.x) + (to.y - from.y) * (place.y - from.y)) / length;
  }
  Site::Place at(double progress) const {
    const double share = length == 0 ? 0 : progress / length;
    return {from.x + share * (to.x - from.x), from.y + share * (to.y - from.y)};
  }
};

/// Calls `visit` with the positions of each two segments that come within `reach` of each other, the smaller first.
/// Some other pairs are visited too, and a pair may be visited more than once.
void for_near_segments(const std::vector<Segment>& segments, double reach, const std::function<void(int, int)>& visit);

}  // namespace treeroute
