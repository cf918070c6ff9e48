#include <fmt/format.h>
#include <lemon/connectivity.h>
#include <treeroute/error.hpp>

#include <algorithm>

#include "draw/drawings.hpp"
#include "draw/markup.hpp"
#include "io/geometry/coordinate_system.hpp"
#include "support/text.hpp"

namespace treeroute {
namespace {

class GeoJsonWriter {
 public:
  GeoJsonWriter(AtomicFile& file, const Picture& picture) : file_(file), picture_(picture), scene_(picture.scene()) {}

  void write() {
    gather_places();
    file_ << fmt::format(R"({{"type": "FeatureCollection", "name": {}, )", json_text(scene_.title));
    if (!scene_.dataset->scope.empty()) file_ << fmt::format(R"("scope": {}, )", json_text(scene_.dataset->scope));
    file_ << R"("features": [)";
    if (scene_.routes.empty()) write_network();
    std::vector<std::vector<const Stretch*>> stretches_of(scene_.routes.size());
    for (const Stretch& stretch : scene_.stretches) {
      for (const int route : stretch.routes) stretches_of[route].push_back(&stretch);
    }
    for (std::size_t route = 0; route < scene_.routes.size(); ++route) write_route(route, stretches_of[route]);
    for (const Stretch& stretch : scene_.stretches) write_edges(stretch);
    for (const SceneTerminal& terminal : scene_.terminals) {
      write_point("terminal", terminal.node,
                  fmt::format(R"("demand": {}, "route": {}, "marker-color": "{}")", terminal.demand.to_string(),
                              terminal.route == kNone ? "null" : std::to_string(terminal.route + 1),
                              picture_.colour_of(terminal)));
    }
    for (const SinkLoad& sink : scene_.sinks) {
      const std::string load =
          fmt::format(R"("demand": {}, "terminals": {}, )", readable_sum(sink.demand), sink.terminals);
      write_point("sink", sink.node,
                  fmt::format(R"({}"marker-color": "{}")", scene_.routes.empty() ? "" : load, Picture::kInk));
    }
    file_ << "\n]}\n";
  }

 private:
  /// The nodes' places and then the bends of each edge, in longitude and latitude.
  void gather_places() {
    places_ = scene_.layout->points;
    for (int edge = 0; edge < scene_.network().edge_count(); ++edge) {
      first_bend_.push_back(places_.size());
      for (const Point& bend : scene_.bends(edge, scene_.network().u(edge))) places_.push_back(bend);
    }
    first_bend_.push_back(places_.size());
    if (!scene_.layout->geographic) reproject(places_, scene_.dataset->crs, kDegreesCode);
    for (Point& place : places_) place = {std::remainder(place.x, 360), std::clamp(place.y, -90.0, 90.0)};
  }

  static std::string position(const Point& point) { return fmt::format("[{}, {}]", point.x, point.y); }

  /// The coordinates of one line along the edges, or of more if it must be cut at the 180th meridian.
  std::vector<std::string> lines_along(int node, Span<int> edges) const {
    std::vector<std::string> lines{"[" + position(places_[node])};
    Point from = places_[node];
    const auto extend = [&](const Point& to) {
      if (std::abs(to.x - from.x) > 180) {
        const double meridian = std::copysign(180, from.x);
        const double span = to.x + 2 * meridian - from.x;
        const double latitude = from.y + (span == 0 ? 0 : (meridian - from.x) / span * (to.y - from.y));
        lines.back() += ", " + position({meridian, latitude}) + "]";
        lines.push_back("[" + position({-meridian, latitude}));
      }
      lines.back() += ", " + position(to);
      from = to;
    };
    for (const int edge : edges) {
      const std::size_t first = first_bend_[edge];
      const std::size_t count = first_bend_[edge + 1] - first;
      const bool forward = node == scene_.network().u(edge);
      for (std::size_t i = 0; i < count; ++i) extend(places_[first + (forward ? i : count - 1 - i)]);
      node = scene_.network().opposite(edge, node);
      extend(places_[node]);
    }
    lines.back() += "]";
    return lines;
  }

  std::string name(int node) const { return json_text(scene_.name(node)); }

  void feature(const char* kind, const std::string& properties, const char* geometry, const std::string& coordinates) {
    file_ << (first_ ? "\n" : ",\n")
          << fmt::format(R"({{"type": "Feature", "properties": {{"kind": "{}", {}}}, )"
                         R"("geometry": {{"type": "{}", "coordinates": {}}}}})",
                         kind, properties, geometry, coordinates);
    first_ = false;
  }

  void write_point(const char* kind, int node, const std::string& properties) {
    if (!places_[node].known()) return;
    const std::string label = json_text(scene_.label(node));
    feature(kind,
            fmt::format(R"("name": {}, {}{})", name(node), label == name(node) ? "" : R"("label": )" + label + ", ",
                        properties),
            "Point", position(places_[node]));
  }

  void write_edge(const char* kind, int edge, int from, const std::string& more) {
    const std::string properties =
        fmt::format(R"("from": {}, "to": {}, "unit_cost": {}, {})", name(from),
                    name(scene_.network().opposite(edge, from)), format_number(scene_.network().weight(edge)), more);
    const std::vector<std::string> lines = lines_along(from, {&edge, &edge + 1});
    if (lines.size() == 1) {
      feature(kind, properties, "LineString", lines.front());
    } else {
      feature(kind, properties, "MultiLineString", fmt::format("[{}]", fmt::join(lines, ", ")));
    }
  }

  /// With each edge's connected piece, so that the breaks in a map can be seen.
  void write_network() {
    const Network& network = scene_.network();
    lemon::SmartGraph::NodeMap<int> pieces(network.graph());
    lemon::connectedComponents(network.graph(), pieces);
    for (const int edge : picture_.background()) {
      const int piece = pieces[network.graph().nodeFromId(network.u(edge))];
      write_edge("network", edge, network.u(edge),
                 fmt::format(R"("piece": {}, "stroke": "{}")", piece + 1, palette_colour(piece)));
    }
  }

  void write_route(std::size_t index, const std::vector<const Stretch*>& stretches) {
    const SceneRoute& route = scene_.routes[index];
    std::vector<std::string> lines;
    for (const Stretch* stretch : stretches) {
      const Span<int> edges(stretch->edges.data(), stretch->edges.data() + stretch->edges.size());
      for (std::string& line : lines_along(stretch->nodes.front(), edges)) lines.push_back(std::move(line));
    }
    feature("route",
            fmt::format(R"("route": {}, "sink": {}, "terminals": {}, "demand": {}, "length": {}, "stroke": "{}")",
                        index + 1, name(scene_.sinks[route.sink].node), route.terminals.size(),
                        readable_sum(route.demand), readable_sum(route.length), route.colour),
            "MultiLineString", fmt::format("[{}]", fmt::join(lines, ", ")));
  }

  void write_edges(const Stretch& stretch) {
    std::vector<int> routes = stretch.routes;
    for (int& route : routes) ++route;
    const char* colour = routes.size() == 1 ? scene_.routes[stretch.routes.front()].colour : Picture::kTrunkColour;
    const std::string cables = stretch.cables.empty() ? "" : R"("cables": )" + json_text(stretch.cables) + ", ";
    for (std::size_t i = 0; i < stretch.edges.size(); ++i) {
      write_edge(
          "edge", stretch.edges[i], stretch.nodes[i],
          fmt::format(
              R"("copies": {}, {}"load": {}, "cost": {}, "routes": [{}], "stroke": "{}", "stroke-width": {:.1f})",
              stretch.copies, cables, stretch.load.to_string(),
              format_number(scene_.network().weight(stretch.edges[i]) * stretch.price), fmt::join(routes, ", "), colour,
              picture_.line_width(stretch.bulk)));
    }
  }

  AtomicFile& file_;
  const Picture& picture_;
  const Scene& scene_;
  std::vector<Point> places_;
  std::vector<std::size_t> first_bend_;
  bool first_ = true;
};

}  // namespace

void write_geojson(AtomicFile& file, const Picture& picture) {
  const Scene& scene = picture.scene();
  if (!scene.layout->geographic && !(scene.layout->is_map && !scene.dataset->crs.empty())) {
    throw InputError(
        fmt::format("GeoJSON needs longitudes and latitudes, and this drawing has none; {}draw it as SVG or HTML",
                    scene.layout->is_map ? "name its coordinate system with --crs EPSG:CODE, or " : ""));
  }
  GeoJsonWriter(file, picture).write();
}

}  // namespace treeroute
