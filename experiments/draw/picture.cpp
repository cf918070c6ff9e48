#include "draw/picture.hpp"

#include <algorithm>

#include "io/text/numbers.hpp"

namespace treeroute {
namespace {

constexpr int kMostBackgroundEdges = 1'000'000;
constexpr int kDensestBackground = 8;  // Edges a node.
constexpr std::size_t kMostAutomaticLabels = 80;
/// A file that labels its nodes means them to be read, and labels that would overlap are left out.
constexpr int kMostCaptionedNodes = 250;

}  // namespace

Picture::Picture(const Scene& scene, const PictureOptions& options) : scene_(scene), projection_(scene, options.size) {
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
  for (const SinkLoad& sink : scene.sinks) marked[sink.node] = true;
  for (int node = 0; shows_labels_ && node < static_cast<int>(captions.size()); ++node) {
    if (!marked[node] && !captions[node].empty() && at(node).known()) landmarks_.push_back(node);
  }
  // Marks shrink with the room that each terminal has.
  const double room = options.size / std::sqrt(1 + static_cast<double>(scene.terminals.size()));
  mark_scale_ = std::clamp(room / 90, 0.2, 1.0);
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

std::vector<std::vector<Point>> Picture::spare_lines() const {
  std::vector<std::vector<Point>> lines;
  if (background_.empty() || !scene_.layout->is_map) return lines;
  for (const std::vector<Point>& line : scene_.dataset->spare_lines) lines.push_back(projected(line));
  return lines;
}

double Picture::line_width(double bulk) const {
  // In proportion up to four copies. With more, the widest line is still four times the thinnest.
  const double power = most_bulk_ <= 4 ? 1 : std::log(4) / std::log(most_bulk_);
  return 4.8 * mark_scale_ * std::min(4.0, std::pow(bulk, power));
}

bool Picture::is_striped(const Stretch& stretch) const {
  const auto stripes = static_cast<double>(stretch.routes.size());
  return stripes == 1 || line_width(stretch.bulk) >= kThinnestStripe * stripes;
}

double Picture::radius(double demand) const {
  if (least_demand_ == most_demand_) return 5.5 * mark_scale_;
  return mark_scale_ * std::max(3.0, 9 * std::sqrt(demand / most_demand_));
}

const char* Picture::colour_of(const SceneTerminal& terminal) const {
  return terminal.route == kNone ? kTrunkColour : scene_.routes[terminal.route].colour;
}

}  // namespace treeroute
