#pragma once

#include <vector>

namespace treeroute {

/// Where the cables of an instance run in the plane, and the rules that they must keep there.
struct Site {
  struct Place {
    double x;
    double y;
  };

  /// By node.
  std::vector<Place> places;
  /// No cable may pass from one side of another to the other.
  bool no_crossings = false;
};

}  // namespace treeroute
