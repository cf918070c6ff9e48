#include "draw/gis/features.hpp"

#include <fmt/format.h>
#include <lemon/connectivity.h>

#include <algorithm>

#include "draw/markup.hpp"
#include "io/geometry/coordinate_system.hpp"
#include "io/solution/edge_places.hpp"
#include "support/text.hpp"

namespace treeroute {
namespace {

/// If the routes' edges number more than this in all, they are cut short at the trunks.
constexpr std::size_t kMostRouteEdges = 500'000;
/// A trunk has more routes than this.
constexpr std::size_t kMostRoutesOfABranch = 12;

/// A sum without its rounding error.
std::string feature_sum(double sum) {
  return fmt::format("{:.12g}", sum);
}

class FeatureLister {
 public:
  FeatureLister(const Picture& picture, bool in_degrees, const std::function<void(const DrawnFeature&)>& take)
      : picture_(picture),
        scene_(picture.scene()),
        in_degrees_(in_degrees || scene_.layout->geographic),
        take_(take),
        streets_(*scene_.dataset) {}

  void list(std::vector<std::string>& notes) {
    gather_places();
    for (const AreaPolygon& polygon : scene_.dataset->area) list_area(polygon);
    if (!scene_.solved) list_network();
    list_idle_existing();
    std::size_t route_edges = 0;
    for (const Stretch& stretch : scene_.stretches) route_edges += stretch.routes.size() * stretch.edges.size();
    cuts_routes_ = route_edges > kMostRouteEdges;
    const auto is_cut = [&](const Stretch& stretch) { return is_trunk(stretch); };
    if (std::any_of(scene_.stretches.begin(), scene_.stretches.end(), is_cut))
      notes.push_back(fmt::format("to keep the map small, a route's line ends where more than {} routes share the way",
                                  kMostRoutesOfABranch));
    std::vector<std::vector<const Stretch*>> stretches_of(scene_.routes.size());
    for (const Stretch& stretch : scene_.stretches) {
      if (is_trunk(stretch)) continue;
      for (const int route : stretch.routes) stretches_of[route].push_back(&stretch);
    }
    for (std::size_t route = 0; route < scene_.routes.size(); ++route) list_route(route, stretches_of[route]);
    for (const Stretch& stretch : scene_.stretches) list_edges(stretch);
    for (const SceneTerminal& terminal : scene_.terminals) list_terminal(terminal);
    for (const SceneSink& sink : scene_.sinks) list_sink(sink);
  }

 private:
  bool is_trunk(const Stretch& stretch) const { return cuts_routes_ && stretch.routes.size() > kMostRoutesOfABranch; }

  void move_into_system(std::vector<Point>& places) const {
    if (!in_degrees_) return;
    if (!scene_.layout->geographic) reproject(places, scene_.dataset->crs, kDegreesCode);
    for (Point& place : places) place = {std::remainder(place.x, 360), std::clamp(place.y, -90.0, 90.0)};
  }

  /// The nodes' places and then the bends of each edge.
  void gather_places() {
    places_ = scene_.layout->points;
    for (int edge = 0; edge < scene_.network().edge_count(); ++edge) {
      first_bend_.push_back(places_.size());
      for (const Point& bend : scene_.bends(edge, scene_.network().u(edge))) places_.push_back(bend);
    }
    first_bend_.push_back(places_.size());
    move_into_system(places_);
  }

  static std::string position(const Point& point) { return fmt::format("[{}, {}]", point.x, point.y); }

  /// The coordinates of one line along the edges, or of more if it must be cut at the 180th meridian.
  std::vector<std::string> lines_along(int node, Span<int> edges) const {
    std::vector<std::string> lines{"[" + position(places_[node])};
    Point from = places_[node];
    const auto extend = [&](const Point& to) {
      if (in_degrees_ && std::abs(to.x - from.x) > 180) {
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

  void list_area(const AreaPolygon& polygon) {
    std::vector<Point> places;
    for (const std::vector<Point>& ring : polygon) places.insert(places.end(), ring.begin(), ring.end());
    move_into_system(places);
    std::vector<std::string> rings;
    auto place = places.begin();
    for (const std::vector<Point>& ring : polygon) {
      std::vector<std::string> corners;
      while (corners.size() < ring.size()) corners.push_back(position(*place++));
      rings.push_back(fmt::format("[{}]", fmt::join(corners, ", ")));
    }
    take_({"area", fmt::format(R"("obstacles": {})", rings.size() - 1), Picture::kBorderColour, "Polygon",
           fmt::format("[{}]", fmt::join(rings, ", "))});
  }

  void list_point(const char* kind, int node, const std::string& more, const char* colour) {
    if (!places_[node].known()) return;
    const std::string label = json_text(scene_.label(node));
    take_({kind,
           fmt::format(R"("name": {}{}{})", name(node), label == name(node) ? "" : R"(, "label": )" + label, more),
           colour, "Point", position(places_[node])});
  }

  void list_terminal(const SceneTerminal& terminal) {
    const bool has_route = terminal.route != kNone;
    std::string more = fmt::format(R"(, "demand": {}, "route": {})", terminal.demand.to_string(),
                                   has_route ? std::to_string(terminal.route + 1) : "null");
    if (scene_.solved) more += fmt::format(R"(, "served": {})", has_route);
    if (has_route) more += R"(, "served_by": )" + name(scene_.sinks[scene_.routes[terminal.route].sink].node);
    if (terminal.prize != kInfinity) more += R"(, "prize": )" + format_number(terminal.prize);
    list_point("terminal", terminal.node, more, picture_.colour_of(terminal));
  }

  void list_sink(const SceneSink& sink) {
    std::string more;
    if (scene_.solved)
      more = fmt::format(R"(, "demand": {}, "terminals": {}, "open": {})", feature_sum(sink.load.demand),
                         sink.load.terminals, sink.load.routes > 0);
    if (sink.opening > 0) more += R"(, "opening": )" + format_number(sink.opening);
    if (!sink.supply.is_infinite()) more += R"(, "supply": )" + sink.supply.to_string();
    list_point("sink", sink.node, more, sink.closed ? Picture::kIdleColour : Picture::kInk);
  }

  void list_edge(const char* kind, int edge, int from, const std::string& more, const char* colour) {
    const std::string street = streets_.street_of(edge);
    const std::string properties = fmt::format(R"("from": {}, "to": {}, {}"unit_cost": {}, {})", name(from),
                                               name(scene_.network().opposite(edge, from)),
                                               street.empty() ? "" : R"("street": )" + json_text(street) + ", ",
                                               format_number(scene_.network().weight(edge)), more);
    const std::vector<std::string> lines = lines_along(from, {&edge, &edge + 1});
    if (lines.size() == 1) return take_({kind, properties, colour, "LineString", lines.front()});
    take_({kind, properties, colour, "MultiLineString", fmt::format("[{}]", fmt::join(lines, ", "))});
  }

  /// With each edge's connected piece, so that the breaks in a map can be seen.
  void list_network() {
    const Network& network = scene_.network();
    lemon::SmartGraph::NodeMap<int> pieces(network.graph());
    lemon::connectedComponents(network.graph(), pieces);
    for (const int edge : picture_.background()) {
      const int piece = pieces[network.graph().nodeFromId(network.u(edge))];
      list_edge("network", edge, network.u(edge), fmt::format(R"("piece": {})", piece + 1), palette_colour(piece));
    }
  }

  /// What the design does not use is still there for a later phase. A duct has no capacity.
  void list_idle_existing() {
    std::vector<bool> is_used(scene_.network().edge_count(), false);
    for (const Stretch& stretch : scene_.stretches) {
      for (const int edge : stretch.edges) is_used[edge] = true;
    }
    for (const int edge : scene_.existing_edges()) {
      if (is_used[edge]) continue;
      const Decimal& built = scene_.dataset->edge_terms[edge].built;
      list_edge("existing", edge, scene_.network().u(edge),
                R"("capacity": )" + (built.is_zero() ? "null" : built.to_string()), Picture::kExistingColour);
    }
  }

  void list_route(std::size_t index, const std::vector<const Stretch*>& stretches) {
    const SceneRoute& route = scene_.routes[index];
    std::vector<std::string> lines;
    for (const Stretch* stretch : stretches) {
      const Span<int> edges(stretch->edges.data(), stretch->edges.data() + stretch->edges.size());
      for (std::string& line : lines_along(stretch->nodes.front(), edges)) lines.push_back(std::move(line));
    }
    take_({"route",
           fmt::format(R"("route": {}, "sink": {}, "terminals": {}, "demand": {}, "length": {})", index + 1,
                       name(scene_.sinks[route.sink].node), route.terminals.size(), feature_sum(route.demand),
                       feature_sum(route.length)),
           route.colour, "MultiLineString", fmt::format("[{}]", fmt::join(lines, ", "))});
  }

  void list_edges(const Stretch& stretch) {
    std::vector<int> routes = is_trunk(stretch) ? std::vector<int>() : stretch.routes;
    for (int& route : routes) ++route;
    std::string shared = fmt::format(R"("copies": {}, )", stretch.copies);
    if (!stretch.cables.empty()) shared += R"("cables": )" + json_text(stretch.cables) + ", ";
    if (stretch.largest_cable != kNone)
      shared += R"("largest_cable": )" + json_text(scene_.cables[stretch.largest_cable].name) + ", ";
    shared += fmt::format(
        R"("load": {}, "capacity": {}, "built": {}, "work": "{}", "routes": {}, "stroke-width": {:.1f})",
        stretch.load.to_string(), stretch.capacity.to_string(), stretch.built.to_string(), name_of(stretch.work),
        is_trunk(stretch) ? "null" : fmt::format("[{}]", fmt::join(routes, ", ")), picture_.line_width(stretch.bulk));
    const char* const colour = picture_.colour_of(stretch, picture_.colour_by());
    for (std::size_t i = 0; i < stretch.edges.size(); ++i) {
      const double cost = scene_.network().weight(stretch.edges[i]) * stretch.price;
      list_edge("edge", stretch.edges[i], stretch.nodes[i],
                fmt::format(R"("cost": {}, {})", format_number(cost), shared), colour);
    }
  }

  const Picture& picture_;
  const Scene& scene_;
  bool in_degrees_;
  const std::function<void(const DrawnFeature&)>& take_;
  StreetFinder streets_;
  bool cuts_routes_ = false;
  std::vector<Point> places_;
  std::vector<std::size_t> first_bend_;
};

}  // namespace

std::string DrawnFeature::json(const std::string& members) const {
  return fmt::format(R"({{"type": "Feature", "properties": {{{}}}, "geometry": {{"type": "{}", "coordinates": {}}}}})",
                     members, geometry, coordinates);
}

void list_features(const Picture& picture, bool in_degrees, std::vector<std::string>& notes,
                   const std::function<void(const DrawnFeature&)>& take) {
  FeatureLister(picture, in_degrees, take).list(notes);
}

}  // namespace treeroute
