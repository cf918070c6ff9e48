#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "dataset.hpp"
#include "support/span.hpp"

namespace treeroute {

inline bool same_point(Point a, Point b) {
  return a.x == b.x && a.y == b.y;
}

/// A feature's geometry, of any type, as a flat list of parts.
struct MapShape {
  enum class Kind { kPoints, kLine, kShell, kHole };
  struct Part {
    Kind kind;
    std::size_t first;
    std::size_t last;
  };

  std::vector<Point> points;
  /// A hole belongs to the shell before it.
  std::vector<Part> parts;

  Span<Point> points_of(const Part& part) const { return {points.data() + part.first, points.data() + part.last}; }
  void clear() {
    points.clear();
    parts.clear();
  }
};

/// The centroid of the polygons, or failing those of the points. Nothing for lines alone.
std::optional<Point> centre_of(const MapShape& shape);

/// Adds geometries to a shape from coordinates in nested lists, whose type may be named only after them.
class ShapeBuilder {
 public:
  explicit ShapeBuilder(MapShape& shape) : shape_(shape) {}

  /// True for Point, LineString, Polygon and their Multi forms, in any case.
  static bool knows(std::string_view type);

  void open();
  /// Heights and measures, which follow x and y, are ignored.
  void number(double value);
  void close();
  /// True between a geometry's first number and finish().
  bool unfinished() const { return !runs_.empty(); }
  /// Ends one geometry. Throws an InputError if its lists do not nest as its type's do.
  void finish(std::string_view type);

 private:
  struct Run {
    std::size_t first;
    bool leads;  // It is the first in its list, as a polygon's shell is.
  };

  MapShape& shape_;
  std::vector<Run> runs_;
  std::vector<int> counts_;  // Of the items so far in each open list.
  int position_depth_ = 0;
  bool in_position_ = false;
};

/// Adds a geometry in well-known text to the shape, and gives the code after "SRID=" if there is one.
std::string read_wkt(std::string_view text, MapShape& shape);
/// True if the text starts as well-known text does.
bool looks_like_wkt(std::string_view text);

}  // namespace treeroute
