#include "draw/picture.hpp"

#include <algorithm>

#include "draw/markup.hpp"
#include "io/text/numbers.hpp"

namespace treeroute {
namespace {

constexpr int kMostBackgroundEdges = 1'000'000;
constexpr int kDensestBackground = 8;  // Edges a node.
constexpr std::size_t kMostAutomaticLabels = 80;
/// A file that labels its nodes means them to be read, and labels that would overlap are left out.
constexpr int kMostCaptionedNodes = 250;

ColourBy chosen_colouring(const Scene& scene, const PictureOptions& options) {
  const ColourBy wanted = options.colour_by.value_or(scene.load_unit == "demand" ? ColourBy::kCable : ColourBy::kRoute);
  return wanted == ColourBy::kCable && scene.cables.empty() ? ColourBy::kRoute : wanted;
}

}  // namespace

Picture::Picture(const Scene& scene, const PictureOptions& options)
    : scene_(scene), projection_(scene, options.size), colour_by_(chosen_colouring(scene, options)) {
  int open_sinks = 0;
  for (const SceneSink& sink : scene.sinks)
    sink_colours_.push_back(sink.closed ? kIdleColour : palette_colour(open_sinks++));
  const auto shown = [](Showing choice, bool automatic) {
    return choice == Showing::kAutomatic ? automatic : choice == Showing::kAlways;
  };
  const Network& network = scene.network();
  const int edges = network.edge_count();
  const bool sparse = edges / kDensestBackground <= network.node_count() && !scene.dataset->from_points;
  if (shown(options.network, edges <= kMostBackgroundEdges && sparse)) {
    for (int edge = 0; edge < edges; ++edge) {
      if (at(network.u(edge)).known() && at(network.v(edge)).known()) background_.push_back(edge);
    }
  }
  bool worded = false;
  for (const SceneTerminal& terminal : scene.terminals) {
    least_demand_ = std::min(least_demand_, terminal.demand.to_double());
    most_demand_ = std::max(most_demand_, terminal.demand.to_double());
    worded = worded || plain_digits(scene.label(terminal.node)) < 0;
  }
  for (const Stretch& stretch : scene.stretches) most_bulk_ = std::max(most_bulk_, stretch.bulk);
  const std::vector<std::string>& captions = scene.dataset->captions;
  const bool captioned = !captions.empty() && network.node_count() <= kMostCaptionedNodes;
  shows_labels_ = shown(options.labels, captioned || (worded && scene.terminals.size() <= kMostAutomaticLabels));
  std::vector<bool> marked(network.node_count(), false);
  for (const SceneTerminal& terminal : scene.terminals) marked[terminal.node] = true;
  for (const SceneSink& sink : scene.sinks) marked[sink.node] = true;
  for (int node = 0; shows_labels_ && node < static_cast<int>(captions.size()); ++node) {
    if (!marked[node] && !captions[node].empty() && at(node).known()) landmarks_.push_back(node);
  }
  // Marks shrink with the room that each terminal has.
  const double room = options.size / std::sqrt(1 + static_cast<double>(scene.terminals.size()));
  mark_scale_ = std::clamp(room / 90, kLeastMarkScale, 1.0);
}

std::vector<Point> Picture::projected(std::vector<Point> places) const {
  for (Point& place : places) place = projection_(place);
  return places;
}

std::vector<Point> Picture::course(int edge, int from) const {
  std::vector<Point> line = bends(edge, from);
  line.insert(line.begin(), at(from));
  line.push_back(at(scene_.network().opposite(edge, from)));
  return line;
}

std::vector<std::vector<Point>> Picture::projected_lines(std::vector<std::vector<Point>> lines) const {
  if (!scene_.layout->is_map) return {};
  for (std::vector<Point>& line : lines) line = projected(std::move(line));
  return lines;
}

std::vector<std::vector<Point>> Picture::spare_lines() const {
  if (background_.empty()) return {};
  return projected_lines(scene_.dataset->spare_lines);
}

std::vector<std::vector<std::vector<Point>>> Picture::area() const {
  std::vector<std::vector<std::vector<Point>>> polygons;
  for (const AreaPolygon& polygon : scene_.dataset->area) {
    if (scene_.layout->is_map) polygons.push_back(projected_lines(polygon));
  }
  return polygons;
}

double Picture::line_width(double bulk) const {
  // In proportion up to four copies. With more, the widest line is still four times the thinnest.
  const double power = most_bulk_ <= 4 ? 1 : std::log(4) / std::log(most_bulk_);
  // Where colours tell the cables apart, widths need not, and thinner lines leave more of the map in sight.
  const double growth = std::min(4.0, std::pow(bulk, power));
  return 4.8 * mark_scale_ * (colour_by_ == ColourBy::kCable ? 0.2 + growth / 2 : growth);
}

bool Picture::is_striped(const Stretch& stretch) const {
  const auto stripes = static_cast<double>(stretch.routes.size());
  return stripes == 1 || line_width(stretch.bulk) >= kThinnestStripe * stripes;
}

double Picture::radius(double demand) const {
  if (least_demand_ == most_demand_) return 5.5 * mark_scale_;
  return mark_scale_ * std::max(3.0, 9 * std::sqrt(demand / most_demand_));
}

const char* Picture::cable_colour(int cable) const {
  return ramp_colour(cable, static_cast<int>(scene_.cables.size()));
}

const char* Picture::colour_of(const Stretch& stretch, ColourBy by) const {
  if (stretch.work == Work::kReuse) return kReusedColour;
  const SceneRoute& first = scene_.routes[stretch.routes.front()];
  if (by == ColourBy::kRoute) return stretch.routes.size() == 1 ? first.colour : kTrunkColour;
  if (by == ColourBy::kCable)
    return stretch.largest_cable == kNone ? kTrunkColour : cable_colour(stretch.largest_cable);
  const auto shares_sink = [&](int route) { return scene_.routes[route].sink == first.sink; };
  return first.sink != kNone && std::all_of(stretch.routes.begin(), stretch.routes.end(), shares_sink)
             ? sink_colour(first.sink)
             : kTrunkColour;
}

const char* Picture::colour_of(const SceneTerminal& terminal) const {
  if (scene_.is_left_out(terminal)) return kIdleColour;
  if (terminal.route == kNone || colour_by_ == ColourBy::kCable) return kTrunkColour;
  const SceneRoute& route = scene_.routes[terminal.route];
  return colour_by_ == ColourBy::kRoute ? route.colour : sink_colour(route.sink);
}

}  // namespace treeroute
