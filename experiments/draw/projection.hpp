#pragma once

#include "draw/scene.hpp"

namespace treeroute {

/// A bar that shows the map's scale.
struct ScaleBar {
  double pixels;
  std::string text;
};

/// Takes a scene's places to pixels, with y downward. The frame holds the design, the terminals and the sinks, or the
/// whole network where there is no design.
class Projection {
 public:
  Projection(const Scene& scene, double size);

  /// Unknown for an unknown place. It may lie outside the frame.
  Point operator()(Point place) const;
  double width() const { return width_; }
  double height() const { return height_; }

  /// The length on the ground of one pixel, or 0 if the drawing is no map.
  double pixel_length() const { return pixel_length_; }
  /// True if that is in metres, and not in the file's own unnamed unit.
  bool in_metres() const { return in_metres_; }
  /// The longest round length that takes at most so many pixels. The viewer's paintScale() does the same.
  ScaleBar scale_bar(double most_pixels) const;

 private:
  Point flat(Point place) const;
  double scaled(double length) const;

  double inner_size_;
  /// Where the map is geographic: the longitude opposite to its cut, and the scale of longitudes.
  std::optional<double> meridian_;
  double narrowing_ = 1;
  Point middle_;
  double side_ = 1;
  double width_ = 0;
  double height_ = 0;
  double pixel_length_ = 0;
  bool in_metres_ = false;
};

}  // namespace treeroute
