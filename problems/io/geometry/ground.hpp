#pragma once

#include <algorithm>
#include <memory>
#include <string>
#include <vector>

#include "dataset.hpp"

namespace treeroute {

/// The least box around some points.
struct MapBox {
  Point low{kInfinity, kInfinity};
  Point high{-kInfinity, -kInfinity};

  explicit MapBox(const std::vector<Point>& points) {
    for (const Point& point : points) {
      if (!point.known()) continue;
      low = {std::min(low.x, point.x), std::min(low.y, point.y)};
      high = {std::max(high.x, point.x), std::max(high.y, point.y)};
    }
  }
  double side() const { return std::max(high.x - low.x, high.y - low.y); }
  Point nearest(Point point) const { return {std::clamp(point.x, low.x, high.x), std::clamp(point.y, low.y, high.y)}; }
  bool on_earth() const { return low.on_earth() && high.on_earth(); }
  bool on_earth_if_swapped() const { return Point{low.y, low.x}.on_earth() && Point{high.y, high.x}.on_earth(); }
};

/// Measures on a map: on the WGS 84 ellipsoid for longitudes and latitudes, and otherwise in the plane.
class Ground {
 public:
  /// `near` is any point of the map, which may span the 180th meridian. `unit` is a planar coordinate's, in metres.
  Ground(bool geographic, double unit, Point near) : geographic_(geographic), unit_(unit), near_(near) {}

  double metres(Point from, Point to) const;
  /// The point in a plane that keeps angles, so that what is nearest there is nearest on the ground.
  Point flat(Point point) const;
  /// The length in that plane of one metre at this point.
  double flat_metre(Point point) const;
  Point between(Point from, Point to, double share) const;
  /// "X,Y", as --sink-at takes it.
  std::string spelled(Point point) const;

 private:
  bool geographic_;
  double unit_;
  Point near_;
};

/// Finds the straight segments near a point of the plane.
class SegmentIndex {
 public:
  struct Segment {
    Point from;
    Point to;
    int id;
  };
  struct Hit {
    int id;
    /// How far along the segment its nearest point lies, from 0 to 1.
    double share;
    double distance;
  };

  struct Crossing {
    int id;
    /// How far along that segment it lies, and how far along the one that was asked about.
    double share;
    double own_share;
  };

  explicit SegmentIndex(const std::vector<Segment>& segments);
  ~SegmentIndex();

  /// There must be a segment.
  Hit nearest(Point point) const;
  /// Replaces `hits` by the segments within the radius, nearest first.
  void within(Point point, double radius, std::vector<Hit>& hits) const;
  /// Replaces `crossings` by the segments that pass from one side of this one to the other.
  void crossing(Point from, Point to, std::vector<Crossing>& crossings) const;

 private:
  struct Tree;
  std::unique_ptr<Tree> tree_;
};

}  // namespace treeroute
