#include "io/geometry/metric.hpp"

#include <algorithm>

namespace treeroute {
namespace {

constexpr double kEarthRadiusKm = 6371;
constexpr double kTsplibRadiusKm = 6378.388;

double length_of(double x, double y, double z) {
  return std::sqrt(x * x + y * y + z * z);
}

/// Accurate for small and large angles alike, and for vectors of any length.
double angle_between(const Position& a, const Position& b) {
  const double cross = length_of(a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]);
  return a == b ? 0 : std::atan2(cross, a[0] * b[0] + a[1] * b[1] + a[2] * b[2]);
}

/// The place in space at which the ellipsoid faces this way.
Position on_ellipsoid(const Position& up) {
  constexpr double kAxisMetres = 6378137;
  constexpr double kSquaredEccentricity = 0.00669437999014;
  const double radius = kAxisMetres / std::sqrt(1 - kSquaredEccentricity * up[2] * up[2]);
  return {radius * up[0], radius * up[1], radius * (1 - kSquaredEccentricity) * up[2]};
}

double unrounded(Metric::Formula formula, const Position& a, const Position& b) {
  const double x = std::abs(a[0] - b[0]);
  const double y = std::abs(a[1] - b[1]);
  const double z = std::abs(a[2] - b[2]);
  switch (formula) {
    case Metric::Formula::kManhattan:
      return x + y + z;
    case Metric::Formula::kMaximum:
      return std::max({x, y, z});
    case Metric::Formula::kPseudoEuclidean:
      return std::sqrt((x * x + y * y) / 10);
    case Metric::Formula::kGreatCircle:
      return kEarthRadiusKm * angle_between(a, b);
    case Metric::Formula::kEllipsoid:  // The arc over the chord.
      return 2000 * kEarthRadiusKm * std::asin(std::min(length_of(x, y, z) / (2000 * kEarthRadiusKm), 1.0));
    case Metric::Formula::kTsplibGeo:
      return kTsplibRadiusKm * angle_between(a, b);
    default:
      return length_of(x, y, z);
  }
}

}  // namespace

Metric Metric::of_points(const std::vector<Point>& points, Formula formula) {
  constexpr double kRadians = M_PI / 180;
  Metric metric;
  const bool geographic = formula == Formula::kGreatCircle || formula == Formula::kEllipsoid;
  metric.formula = formula;
  metric.positions.reserve(points.size());
  for (const auto [x, y] : points) {
    metric.positions.push_back(geographic ? direction(x * kRadians, y * kRadians) : Position{x, y, 0});
    if (formula == Formula::kEllipsoid) metric.positions.back() = on_ellipsoid(metric.positions.back());
  }
  return metric;
}

Position Metric::direction(double longitude, double latitude) {
  return {std::cos(latitude) * std::cos(longitude), std::cos(latitude) * std::sin(longitude), std::sin(latitude)};
}

double Metric::distance(int from, int to) const {
  const double exact = unrounded(formula, positions[from], positions[to]);
  switch (rounding) {
    case Rounding::kNearest:
      return std::round(exact);
    case Rounding::kUp:
      return std::ceil(exact);
    case Rounding::kDown:
      return std::floor(exact);
    case Rounding::kDownPlusOne:
      return std::floor(exact) + 1;
    default:
      return exact;
  }
}

std::string Metric::description() const {
  if (formula == Formula::kEllipsoid) return "the distance on the ground in metres between its ends";
  return formula == Formula::kGreatCircle ? "the great-circle distance in km between its ends"
                                          : "the straight-line distance between its ends";
}

}  // namespace treeroute
