#pragma once

#include "draw/picture.hpp"

namespace treeroute {

/// SVG elements that fill a box from the origin. They take their font from the element around them.
struct Legend {
  static constexpr double kWidth = 200;

  std::string elements;
  double height = 0;
};

/// The key to the symbols, widths and sizes, and the loads of several sinks.
Legend symbol_legend(const Picture& picture);
/// The same between the title and facts above, and the routes' colours, the scale and the remarks below.
Legend full_legend(const Picture& picture);

/// "demand 120, routes 4".
std::string sink_load(const SinkLoad& sink);

/// A sink's mark as an SVG element, around any `content`.
std::string sink_mark(const Point& centre, const std::string& content = "");

}  // namespace treeroute
