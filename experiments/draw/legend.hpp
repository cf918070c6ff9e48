#pragma once

#include "draw/picture.hpp"

namespace treeroute {

/// SVG elements that fill a box from the origin. They take their font from the element around them.
struct Legend {
  static constexpr double kWidth = 230;

  std::string elements;
  double height = 0;
};

/// The key to the symbols, and to the colours of cables or sinks.
Legend symbol_legend(const Picture& picture, ColourBy by);
/// The same between the title and facts above, and the sinks' loads, the routes, the scale and the remarks below.
Legend full_legend(const Picture& picture);

/// Marks as SVG elements, around any `content`.
std::string sink_mark(const Point& centre, const char* fill, const std::string& content = "");
std::string closed_sink_mark(const Point& centre, const std::string& content = "");
std::string left_out_mark(const Point& centre, double radius, const std::string& content = "");

/// The attributes of a reused cable's line, at a picture's mark_scale().
std::string reused_style(double scale);

}  // namespace treeroute
