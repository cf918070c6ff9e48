#include "draw/projection.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/geometry/ground.hpp"

namespace treeroute {
namespace {

constexpr double kMapMargin = 24;
/// The frame takes in the unused network around the design, up to this share of the design's size on each side.
constexpr double kSurroundings = 0.05;
/// It takes in the whole area, unless that would make it more than so many times as large.
constexpr double kWidestArea = 2;

std::vector<Point> framed_places(const Scene& scene) {
  const std::vector<Point>& points = scene.layout->points;
  std::vector<Point> places;
  for (const Stretch& stretch : scene.stretches) {
    for (const int node : stretch.nodes) places.push_back(points[node]);
    for (const int edge : stretch.edges) {
      for (const Point& bend : scene.bends(edge, scene.network().u(edge))) places.push_back(bend);
    }
  }
  for (const SceneSink& sink : scene.sinks) places.push_back(points[sink.node]);
  for (const SceneTerminal& terminal : scene.terminals) places.push_back(points[terminal.node]);
  if (scene.stretches.empty() || !(MapBox(places).side() > 0)) {
    places = points;
    for (int edge = 0; edge < scene.network().edge_count(); ++edge) {
      for (const Point& bend : scene.bends(edge, scene.network().u(edge))) places.push_back(bend);
    }
  }
  if (!scene.layout->is_map) return places;
  std::vector<Point> with_area = places;
  for (const AreaPolygon& polygon : scene.dataset->area)
    with_area.insert(with_area.end(), polygon[0].begin(), polygon[0].end());
  if (MapBox(with_area).side() <= kWidestArea * MapBox(places).side()) return with_area;
  return places;
}

/// Greenwich, or the 180th meridian if the map is narrower around that.
double middle_meridian(const std::vector<Point>& places) {
  const auto width_around = [&](double meridian) {
    std::vector<Point> turned = places;
    for (Point& place : turned) place = {std::remainder(place.x - meridian, 360), 0};
    return MapBox(turned).side();
  };
  return width_around(180) < width_around(0) - 1 ? 180 : 0;
}

}  // namespace

Projection::Projection(const Scene& scene, double size) : inner_size_(size - 2 * kMapMargin) {
  const Layout& layout = *scene.layout;
  std::vector<Point> places = framed_places(scene);
  // Geographic maps are equirectangular, and true at the middle latitude.
  const MapBox given(places);
  const double latitude = given.low.y / 2 + given.high.y / 2;
  const auto metres_a_degree = [&](double east, double north) {
    constexpr double kStep = 1e-3;
    return Ground(true, 1, {0, 0}).metres({0, latitude}, {east * kStep, latitude + north * kStep}) / kStep;
  };
  const double unit =
      layout.geographic ? metres_a_degree(0, latitude > 0 ? -1 : 1) : scene.dataset->metres_per_unit.value_or(1);
  if (layout.geographic) {
    meridian_ = middle_meridian(places);
    narrowing_ = std::max(0.05, metres_a_degree(1, 0) / unit);
  }
  const auto flat_box = [&](std::vector<Point> points) {
    for (Point& point : points) point = flat(point);
    return MapBox(points);
  };
  MapBox frame = flat_box(std::move(places));
  const MapBox network = flat_box(layout.points);
  const double reach = kSurroundings * frame.side();
  const Point low = network.nearest({frame.low.x - reach, frame.low.y - reach});
  const Point high = network.nearest({frame.high.x + reach, frame.high.y + reach});
  frame = MapBox({frame.low, frame.high, low, high});

  side_ = frame.side() > 0 ? frame.side() : 1;
  width_ = std::ceil(std::max(size / 4, scaled(frame.high.x - frame.low.x) + 2 * kMapMargin));
  height_ = std::ceil(std::max(size / 4, scaled(frame.high.y - frame.low.y) + 2 * kMapMargin));
  middle_ = {(frame.low.x + frame.high.x) / 2, (frame.low.y + frame.high.y) / 2};
  const double length = side_ / inner_size_ * 4 * unit;
  if (layout.is_map && frame.side() > 0 && length > 1e-12 && length < 1e12) pixel_length_ = length;
  in_metres_ = layout.geographic || scene.dataset->metres_per_unit;
}

/// Quartered, so that no difference can overflow.
Point Projection::flat(Point place) const {
  return {(meridian_ ? narrowing_ * std::remainder(place.x - *meridian_, 360) : place.x) / 4, place.y / 4};
}

double Projection::scaled(double length) const {
  return std::clamp(length / side_, -1e6, 1e6) * inner_size_;
}

Point Projection::operator()(Point place) const {
  const Point point = flat(place);
  return {width_ / 2 + scaled(point.x - middle_.x), height_ / 2 - scaled(point.y - middle_.y)};
}

ScaleBar Projection::scale_bar(double most_pixels) const {
  const double most = most_pixels * pixel_length_;
  const double power = std::pow(10, std::floor(std::log10(most)));
  const double length = power * (most >= 5 * power ? 5 : most >= 2 * power ? 2 : 1);
  const bool long_way = in_metres_ && length >= 1000;
  return {length / pixel_length_, fmt::format("{:.9g} {}", long_way ? length / 1000 : length,
                                              long_way     ? "km"
                                              : in_metres_ ? "m"
                                                           : "units")};
}

}  // namespace treeroute
