#include "common/site_plane.hpp"

#include <fmt/format.h>
#include <treeroute/error.hpp>

namespace treeroute {
namespace {

/// A centimetre absorbs the rounding of coordinates in metres.
constexpr double kUsualTolerance = 0.01;
/// A site less than 1,000 units across may be in a larger unit, so its tolerance shrinks with it.
constexpr double kToleranceByExtent = kUsualTolerance / 1000;

void check_places(const Dataset& dataset) {
  if (dataset.street_map) throw InputError("--no-crossings is for cables between points, and this is a map of lines");
  if (dataset.points.empty()) throw InputError("--no-crossings needs the nodes' coordinates, and the input has none");
  for (int node = 0; node < dataset.network->node_count(); ++node) {
    if (dataset.points[node].known()) continue;
    throw InputError(
        fmt::format("--no-crossings needs each node's coordinates, and '{}' has none", (*dataset.names)[node]));
  }
}

}  // namespace

SitePlane::SitePlane(const Dataset& dataset) : geographic_(dataset.geographic), origin_(dataset.points.front()) {
  Site::Place low{kInfinity, kInfinity};
  Site::Place high{-kInfinity, -kInfinity};
  for (const auto [x, y] : (*this)(dataset.points)) {
    low = {std::min(low.x, x), std::min(low.y, y)};
    high = {std::max(high.x, x), std::max(high.y, y)};
  }
  tolerance_ = std::min(kUsualTolerance, kToleranceByExtent * std::max(high.x - low.x, high.y - low.y));
}

Site::Place SitePlane::operator()(Point point) const {
  constexpr double kMetresPerDegree = 111195;
  if (!geographic_) return {point.x, point.y};
  return {std::remainder(point.x - origin_.x, 360) * kMetresPerDegree * std::cos(origin_.y * M_PI / 180),
          (point.y - origin_.y) * kMetresPerDegree};
}

Site::Line SitePlane::operator()(const std::vector<Point>& points) const {
  Site::Line line;
  line.reserve(points.size());
  for (const Point point : points) line.push_back((*this)(point));
  return line;
}

Site site_of(const Dataset& dataset) {
  const SitePlane plane(dataset);
  Site site{plane(dataset.points), false, plane.tolerance()};
  site.bends.reserve(dataset.bends.size());
  for (const std::vector<Point>& bends : dataset.bends) site.bends.push_back(plane(bends));
  for (const AreaPolygon& polygon : dataset.area) {
    std::vector<Site::Line>& rings = site.area.emplace_back();
    for (const std::vector<Point>& ring : polygon) rings.push_back(plane(ring));
  }
  return site;
}

void add_site(const Dataset& dataset, const ProblemOptions& options, Instance& instance) {
  if (!options.no_crossings && dataset.area.empty()) return;
  check_places(dataset);
  Site site = site_of(dataset);
  site.no_crossings = options.no_crossings;
  instance.site = std::make_shared<const Site>(std::move(site));
}

}  // namespace treeroute
