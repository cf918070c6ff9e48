#pragma once

#include <vector>

#include "model/network.hpp"

namespace treeroute {

/// Where the cables of an instance run in the plane, and the rules that they must keep there.
struct Site {
  struct Place {
    double x;
    double y;
  };
  using Line = std::vector<Place>;

  /// By node.
  std::vector<Place> places;
  /// No cable may pass from one side of another to the other.
  bool no_crossings = false;
  /// A place this near to a line lies on it.
  double tolerance = 0.01;
  /// By edge, as far as it goes: where it bends, from its first end to its second.
  std::vector<Line> bends = {};
  /// Empty, or the polygons that cables must stay within. Each is its border and then its holes, as closed lines.
  std::vector<std::vector<Line>> area = {};

  /// An edge's first end, its bends and its second end.
  Line course(const Network& network, int edge) const {
    Line line{places[network.u(edge)]};
    if (edge < static_cast<int>(bends.size())) line.insert(line.end(), bends[edge].begin(), bends[edge].end());
    line.push_back(places[network.v(edge)]);
    return line;
  }
};

}  // namespace treeroute
