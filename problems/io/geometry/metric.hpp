#pragma once

#include <array>
#include <string>
#include <vector>

#include "dataset.hpp"

namespace treeroute {

using Position = std::array<double, 3>;

/// Distances between nodes that have positions. Nodes that are near in space are near by every formula.
struct Metric {
  enum class Formula {
    kEuclidean,
    kManhattan,
    kMaximum,
    kPseudoEuclidean,  ///< TSPLIB's ATT.
    kGreatCircle,      ///< In km. The positions are directions from the Earth's centre.
    kEllipsoid,        ///< In metres. The positions lie on the WGS 84 ellipsoid.
    kTsplibGeo,        ///< As kGreatCircle, on TSPLIB's sphere.
  };
  enum class Rounding { kExact, kNearest, kUp, kDown, kDownPlusOne };

  /// With no rounding. For kGreatCircle and kEllipsoid, the points are longitudes and latitudes.
  static Metric of_points(const std::vector<Point>& points, Formula formula);
  /// The unit vector toward a longitude and latitude in radians.
  static Position direction(double longitude, double latitude);

  /// NaN if a position is unknown.
  double distance(int from, int to) const;
  std::string description() const;

  std::vector<Position> positions;
  Formula formula = Formula::kEuclidean;
  Rounding rounding = Rounding::kExact;
};

}  // namespace treeroute
