#include "draw/picture.hpp"

#include <algorithm>

#include "io/text/numbers.hpp"

namespace treeroute {
namespace {

constexpr double kMapMargin = 24;
constexpr int kMostBackgroundEdges = 500'000;
constexpr int kDensestBackground = 8;  // Edges a node.
constexpr std::size_t kMostAutomaticLabels = 80;

struct PlaneBox {
  Point low{kInfinity, kInfinity};
  Point high{-kInfinity, -kInfinity};

  void add(const Point& point) {
    if (!point.known()) return;
    low = {std::min(low.x, point.x), std::min(low.y, point.y)};
    high = {std::max(high.x, point.x), std::max(high.y, point.y)};
  }
  double side() const { return std::max(high.x - low.x, high.y - low.y); }
};

/// An equirectangular map that is true at the middle latitude, and is cut at Greenwich if that makes it narrower.
void flatten_globe(std::vector<Point>& points) {
  const auto eastward = [](const Point& point) { return Point{point.x < 0 ? point.x + 360 : point.x, point.y}; };
  PlaneBox plain;
  PlaneBox shifted;
  for (const Point& point : points) {
    plain.add(point);
    shifted.add(eastward(point));
  }
  const bool shifts = shifted.high.x - shifted.low.x < plain.high.x - plain.low.x - 1;
  const double narrowing = std::max(0.05, std::cos((plain.low.y + plain.high.y) / 2 * M_PI / 180));
  for (Point& point : points) point.x = narrowing * (shifts ? eastward(point) : point).x;
}

}  // namespace

Picture::Picture(const Scene& scene, const PictureOptions& options) : scene_(scene), pixels_(scene.layout.points) {
  project(options.size);
  const auto shown = [](Showing choice, bool automatic) {
    return choice == Showing::kAutomatic ? automatic : choice == Showing::kAlways;
  };
  const Network& network = *scene.network;
  const int edges = network.edge_count();
  if (shown(options.network, edges <= kMostBackgroundEdges && edges / kDensestBackground <= network.node_count())) {
    for (int edge = 0; edge < edges; ++edge) {
      if (at(network.u(edge)).known() && at(network.v(edge)).known()) background_.push_back(edge);
    }
  }
  bool worded = false;
  for (const SceneTerminal& terminal : scene.terminals) {
    least_demand_ = std::min(least_demand_, terminal.demand.to_double());
    most_demand_ = std::max(most_demand_, terminal.demand.to_double());
    worded = worded || plain_digits((*scene.names)[terminal.node]) < 0;
  }
  for (const Stretch& stretch : scene.stretches) most_copies_ = std::max(most_copies_, stretch.copies);
  shows_labels_ = shown(options.labels, worded && scene.terminals.size() <= kMostAutomaticLabels);
  // Marks shrink with the room that each terminal has.
  const double room = options.size / std::sqrt(1 + static_cast<double>(scene.terminals.size()));
  mark_scale_ = std::clamp(room / 90, 0.2, 1.0);
}

/// The frame holds the whole network, unless the design takes up only a small part of it.
void Picture::project(double size) {
  if (scene_.layout.geographic) flatten_globe(pixels_);
  for (Point& point : pixels_) point = {point.x / 4, point.y / 4};  // Now no difference can overflow.
  PlaneBox frame;
  PlaneBox design;
  for (const Point& point : pixels_) frame.add(point);
  for (const Stretch& stretch : scene_.stretches) {
    for (const int node : stretch.nodes) design.add(pixels_[node]);
  }
  if (design.side() > 0 && design.side() < 0.4 * frame.side()) frame = design;
  const double side = frame.side() > 0 ? frame.side() : 1;
  const auto scaled = [&](double length) { return std::clamp(length / side, -1e6, 1e6) * (size - 2 * kMapMargin); };
  width_ = std::ceil(std::max(size / 4, scaled(frame.high.x - frame.low.x) + 2 * kMapMargin));
  height_ = std::ceil(std::max(size / 4, scaled(frame.high.y - frame.low.y) + 2 * kMapMargin));
  const Point middle{(frame.low.x + frame.high.x) / 2, (frame.low.y + frame.high.y) / 2};
  for (Point& point : pixels_)
    point = {width_ / 2 + scaled(point.x - middle.x), height_ / 2 - scaled(point.y - middle.y)};
}

double Picture::line_width(Amount copies) const {
  // In proportion up to four copies. With more, the widest line is still four times the thinnest.
  const double power = most_copies_ <= 4 ? 1 : std::log(4) / std::log(static_cast<double>(most_copies_));
  return 4.8 * mark_scale_ * std::pow(static_cast<double>(copies), power);
}

bool Picture::is_striped(const Stretch& stretch) const {
  const auto stripes = static_cast<double>(stretch.routes.size());
  return stripes == 1 || line_width(stretch.copies) >= kThinnestStripe * stripes;
}

double Picture::radius(double demand) const {
  if (least_demand_ == most_demand_) return 5.5 * mark_scale_;
  return mark_scale_ * std::max(3.0, 9 * std::sqrt(demand / most_demand_));
}

const char* Picture::colour_of(const SceneTerminal& terminal) const {
  return terminal.route == kNone ? kTrunkColour : scene_.routes[terminal.route].colour;
}

}  // namespace treeroute
