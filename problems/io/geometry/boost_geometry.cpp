// All that needs Boost.Geometry, which is slow to compile.

#define BOOST_ALLOW_DEPRECATED_HEADERS
#include <fmt/format.h>

#include <boost/geometry/algorithms/centroid.hpp>
#include <boost/geometry/algorithms/correct.hpp>
#include <boost/geometry/formulas/vincenty_inverse.hpp>
#include <boost/geometry/geometries/geometries.hpp>
#include <boost/geometry/geometries/register/point.hpp>
#include <boost/geometry/index/rtree.hpp>
#include <boost/geometry/srs/spheroid.hpp>
#include <boost/geometry/strategies/strategies.hpp>
#include <boost/iterator/function_output_iterator.hpp>

#include "io/geometry/ground.hpp"
#include "io/geometry/shape.hpp"

BOOST_GEOMETRY_REGISTER_POINT_2D(treeroute::Point, double, boost::geometry::cs::cartesian, x, y)

namespace treeroute {
namespace {

namespace bg = boost::geometry;

constexpr double kRadiansADegree = M_PI / 180;
constexpr double kEquatorMetres = 6378137;
constexpr double kEccentricity = 0.0818191908426215;
/// Over a shorter step, the ellipsoid's two radii at its middle give its length to a part in 10^8. Most streets are
/// that short, and Vincenty's iteration for them took a tenth of the time to read a city.
constexpr double kFlatDegrees = 0.005;
/// Mercator's plane has no poles.
constexpr double kHighestLatitude = 89.99;

/// From -180 to 180. Nearly every longitude is, and std::remainder is slow to say so.
double wrapped(double degrees) {
  return std::abs(degrees) <= 180 ? degrees : std::remainder(degrees, 360);
}

double clamped_latitude(Point point) {
  return std::clamp(point.y, -kHighestLatitude, kHighestLatitude) * kRadiansADegree;
}

using IndexedSegment = std::pair<bg::model::segment<Point>, int>;

SegmentIndex::Hit hit_on(const IndexedSegment& segment, Point point) {
  const Point& from = segment.first.first;
  const Point along{segment.first.second.x - from.x, segment.first.second.y - from.y};
  const Point offset{point.x - from.x, point.y - from.y};
  const double square = along.x * along.x + along.y * along.y;
  const double share = square > 0 ? std::clamp((offset.x * along.x + offset.y * along.y) / square, 0.0, 1.0) : 0;
  const Point gap{offset.x - share * along.x, offset.y - share * along.y};
  return {segment.second, share, std::sqrt(gap.x * gap.x + gap.y * gap.y)};
}

/// True for longitudes just east and just west of the 180th meridian, where a shape is cut in two.
bool is_cut_at_180(const MapShape& shape) {
  const auto near = [](Point point) { return std::abs(point.x) > 179 && std::abs(point.x) <= 180; };
  if (!std::all_of(shape.points.begin(), shape.points.end(), near)) return false;
  const MapBox box(shape.points);
  return box.low.x < 0 && box.high.x > 0 && box.on_earth() && box.high.y - box.low.y < 1;
}

std::optional<Point> plane_centre(const MapShape& shape) {
  bg::model::multi_polygon<bg::model::polygon<Point>> polygons;
  bg::model::multi_point<Point> points;
  bg::model::multi_point<Point> corners;
  for (const MapShape::Part& part : shape.parts) {
    const Span<Point> run = shape.points_of(part);
    if (part.kind == MapShape::Kind::kPoints) points.insert(points.end(), run.begin(), run.end());
    if (part.kind == MapShape::Kind::kHole) polygons.back().inners().emplace_back(run.begin(), run.end());
    if (part.kind != MapShape::Kind::kShell) continue;
    polygons.emplace_back().outer().assign(run.begin(), run.end());
    corners.insert(corners.end(), run.begin(), run.end());
  }
  if (corners.empty() && points.empty()) return std::nullopt;
  Point mean;
  bg::centroid(corners.empty() ? points : corners, mean);
  if (corners.empty()) return mean;
  // Measured from their own middle, the areas of small buildings lose no digits to large coordinates.
  double reach = 0;
  const auto centre_ring = [&](auto& ring) {
    for (Point& point : ring) {
      point = {point.x - mean.x, point.y - mean.y};
      reach = std::max({reach, std::abs(point.x), std::abs(point.y)});
    }
  };
  for (auto& polygon : polygons) {
    centre_ring(polygon.outer());
    std::for_each(polygon.inners().begin(), polygon.inners().end(), centre_ring);
  }
  bg::correct(polygons);
  Point centre{0, 0};
  if (bg::area(polygons) > 0) bg::centroid(polygons, centre);
  // A ring that crosses itself may have its centroid anywhere.
  const bool inside = std::abs(centre.x) <= reach && std::abs(centre.y) <= reach;
  return inside ? Point{mean.x + centre.x, mean.y + centre.y} : mean;
}

}  // namespace

std::optional<Point> centre_of(const MapShape& shape) {
  if (!is_cut_at_180(shape)) return plane_centre(shape);
  MapShape whole = shape;
  for (Point& point : whole.points) point.x += point.x < 0 ? 360 : 0;
  const std::optional<Point> centre = plane_centre(whole);
  return centre ? std::optional(Point{wrapped(centre->x), centre->y}) : centre;
}

double Ground::metres(Point from, Point to) const {
  if (!geographic_) return unit_ * std::hypot(to.x - from.x, to.y - from.y);
  const Point step{to.x - from.x, to.y - from.y};
  const double latitude = (from.y + to.y) / 2;
  if (std::abs(step.x) < kFlatDegrees && std::abs(step.y) < kFlatDegrees) {
    const double sine = std::sin(latitude * kRadiansADegree);
    const double flattened = 1 - kEccentricity * kEccentricity * sine * sine;
    const double east = step.x * std::cos(latitude * kRadiansADegree);
    const double north = step.y * (1 - kEccentricity * kEccentricity) / flattened;
    return kEquatorMetres * kRadiansADegree * std::sqrt((east * east + north * north) / flattened);
  }
  return bg::formula::vincenty_inverse<double, true, false>::apply(0.0, from.y * kRadiansADegree,
                                                                   wrapped(to.x - from.x) * kRadiansADegree,
                                                                   to.y * kRadiansADegree, bg::srs::spheroid<double>())
      .distance;
}

Point Ground::flat(Point point) const {
  if (!geographic_) return point;
  const double sine = std::sin(clamped_latitude(point));
  return {kEquatorMetres * wrapped(point.x - near_.x) * kRadiansADegree,
          kEquatorMetres * (std::atanh(sine) - kEccentricity * std::atanh(kEccentricity * sine))};
}

double Ground::flat_metre(Point point) const {
  if (!geographic_) return 1 / unit_;
  const double latitude = clamped_latitude(point);
  return std::sqrt(1 - std::pow(kEccentricity * std::sin(latitude), 2)) / std::cos(latitude);
}

Point Ground::between(Point from, Point to, double share) const {
  if (!geographic_) return {from.x + share * (to.x - from.x), from.y + share * (to.y - from.y)};
  const double longitude = from.x + share * wrapped(to.x - from.x);
  return {wrapped(longitude), from.y + share * (to.y - from.y)};
}

std::string Ground::spelled(Point point) const {
  return fmt::format("{0:.{2}f},{1:.{2}f}", point.x, point.y, geographic_ ? 6 : 1);
}

struct SegmentIndex::Tree : bg::index::rtree<IndexedSegment, bg::index::linear<16>> {
  using rtree::rtree;
};

SegmentIndex::SegmentIndex(const std::vector<Segment>& segments) {
  std::vector<IndexedSegment> values;
  values.reserve(segments.size());
  for (const auto& [from, to, id] : segments) values.push_back({{from, to}, id});
  tree_ = std::make_unique<Tree>(values.begin(), values.end());
}

SegmentIndex::~SegmentIndex() = default;

SegmentIndex::Hit SegmentIndex::nearest(Point point) const {
  IndexedSegment found;
  tree_->query(bg::index::nearest(point, 1), &found);
  return hit_on(found, point);
}

void SegmentIndex::within(Point point, double radius, std::vector<Hit>& hits) const {
  hits.clear();
  const bg::model::box<Point> box{{point.x - radius, point.y - radius}, {point.x + radius, point.y + radius}};
  tree_->query(bg::index::intersects(box), boost::make_function_output_iterator([&](const IndexedSegment& segment) {
                 const Hit hit = hit_on(segment, point);
                 if (hit.distance <= radius) hits.push_back(hit);
               }));
  std::sort(hits.begin(), hits.end(),
            [](const Hit& a, const Hit& b) { return std::tie(a.distance, a.id) < std::tie(b.distance, b.id); });
}

void SegmentIndex::crossing(Point from, Point to, std::vector<Crossing>& crossings) const {
  crossings.clear();
  const bg::model::box<Point> box{{std::min(from.x, to.x), std::min(from.y, to.y)},
                                  {std::max(from.x, to.x), std::max(from.y, to.y)}};
  // Twice the signed area of a triangle.
  const auto side = [](Point a, Point b, Point c) { return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x); };
  const auto test = [&](const IndexedSegment& segment) {
    const auto& [start, end] = segment.first;
    const std::array<double, 4> sides{side(start, end, from), side(start, end, to), side(from, to, start),
                                      side(from, to, end)};
    if (sides[0] * sides[1] >= 0 || sides[2] * sides[3] >= 0) return;
    crossings.push_back({segment.second, sides[2] / (sides[2] - sides[3]), sides[0] / (sides[0] - sides[1])});
  };
  tree_->query(bg::index::intersects(box), boost::make_function_output_iterator(test));
  std::sort(crossings.begin(), crossings.end(), [](const Crossing& a, const Crossing& b) { return a.id < b.id; });
}

}  // namespace treeroute
