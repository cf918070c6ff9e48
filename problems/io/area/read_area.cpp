#include "io/area/read_area.hpp"

#include <fmt/format.h>

#include "common/site_plane.hpp"
#include "io/area/free_space.hpp"
#include "io/area/shortest_ways.hpp"
#include "io/maps/files/open_layer.hpp"
#include "io/maps/places/places.hpp"
#include "io/options/read_report.hpp"

namespace treeroute {
namespace {

void check_straight_lines(const Draft& draft) {
  using Formula = Metric::Formula;
  if (!draft.metric || draft.points.empty())
    throw InputError("--area is for cables between points, and the input gives edges of its own");
  const Metric& metric = *draft.metric;
  const auto is_flat = [](const Position& position) { return position[2] == 0; };
  const bool is_planar =
      metric.formula == Formula::kEuclidean && std::all_of(metric.positions.begin(), metric.positions.end(), is_flat);
  if (metric.rounding != Metric::Rounding::kExact ||
      !(is_planar || metric.formula == Formula::kGreatCircle || metric.formula == Formula::kEllipsoid))
    throw InputError("--area needs straight, unrounded distances on a map, and the input has another kind");
}

/// Closed, and with no point twice in a row.
std::vector<Point> tidy_ring(Span<Point> points) {
  std::vector<Point> ring(points.begin(), points.end());
  if (!ring.empty()) ring.push_back(ring.front());
  ring.erase(std::unique(ring.begin(), ring.end(), same_point), ring.end());
  if (ring.size() < 4) throw InputError("a polygon's ring has fewer than three corners");
  for (const auto [x, y] : ring) {
    if (!(std::abs(x) + std::abs(y) <= 1e15)) throw InputError("a coordinate is beyond the limit of 10^15");
  }
  return ring;
}

/// Says whether the shape has a polygon. In a CAD drawing a closed line is one.
bool add_polygons(const MapShape& shape, bool is_drawing, std::vector<AreaPolygon>& area) {
  const std::size_t before = area.size();
  for (const MapShape::Part& part : shape.parts) {
    const Span<Point> points = shape.points_of(part);
    const bool is_outline = is_drawing && part.kind == MapShape::Kind::kLine && points.size() > 3 &&
                            same_point(points[0], points[points.size() - 1]);
    if (part.kind == MapShape::Kind::kShell || is_outline) area.push_back({tidy_ring(points)});
    if (part.kind == MapShape::Kind::kHole && area.size() > before) area.back().push_back(tidy_ring(points));
  }
  return area.size() > before;
}

template <class Visit>
void for_area_points(std::vector<AreaPolygon>& area, const Visit& visit) {
  for (AreaPolygon& polygon : area) {
    for (std::vector<Point>& ring : polygon) std::for_each(ring.begin(), ring.end(), visit);
  }
}

/// Someone who draws an obstacle as a polygon of its own would otherwise get cables through it, and no warning.
void note_inner_polygons(const std::string& name, Draft& draft) {
  const Site site = site_of(draft);
  for (std::size_t outer = 0; outer < site.area.size() && site.area.size() > 1; ++outer) {
    const FreeSpace space(Site{{}, false, site.tolerance, {}, {site.area[outer]}});
    const auto is_outside = [&](Site::Place from, Site::Place to) {
      return !space.holds(from) || !space.is_clear(from, to);
    };
    for (std::size_t inner = 0; inner < site.area.size(); ++inner) {
      const Site::Line& border = site.area[inner].front();
      if (inner == outer || std::adjacent_find(border.begin(), border.end(), is_outside) != border.end()) continue;
      return draft.note(as_warning(
          fmt::format("{}: polygon {} lies within polygon {}, and cables may run in both; only a hole is an obstacle",
                      name, inner + 1, outer + 1)));
    }
  }
}

}  // namespace

void read_area(const ReadOptions& options, Draft& draft) {
  if (options.map.area_file.empty()) return;
  check_straight_lines(draft);
  LayerInput input = open_layer(options.map.area_file, options.encoding, LayerUse::kArea, options.map.area);
  for (const std::string& note : input.notes) draft.note(note);
  input.text.located([&] {
    if (map_format(input) == "osm") throw InputError("an area is not read from OpenStreetMap; save it as GeoJSON");
    // --columns speaks of the points.
    ReadOptions plain = options;
    plain.columns.clear();
    std::int64_t others = 0;
    const LayerSystem system = read_features(input, plain, draft, [&](const Feature& feature) {
      others += add_polygons(feature.shape, input.drawing, draft.area) ? 0 : 1;
    });
    input.text.blame(0);
    if (draft.area.empty()) throw InputError("the area's layer has no polygons");
    if (others > 0)
      draft.note(
          as_warning(fmt::format("{}: features that are not polygons are ignored: {}", input.text.name(), others)));
    std::vector<Point> points;
    for_area_points(draft.area, [&](Point point) { points.push_back(point); });
    bring_over(points, named_system(input, system), input, system.degrees_by_default, draft);
    auto next = points.begin();
    for_area_points(draft.area, [&](Point& point) { point = *next++; });
  });
}

void apply_area(const ReadOptions& options, Draft& draft) {
  if (draft.area.empty()) return;
  const std::string& name = options.map.area_file;
  note_inner_polygons(name, draft);
  const int bent = keep_within_area(draft);
  if (options.report == nullptr) return;
  std::size_t holes = 0;
  for (const AreaPolygon& polygon : draft.area) holes += polygon.size() - 1;
  options.report->facts.push_back({name, "polygons", std::to_string(draft.area.size())});
  options.report->facts.push_back({name, "obstacles", std::to_string(holes)});
  options.report->facts.push_back({name, "bent edges", fmt::format("{} of {}", bent, draft.edges.size())});
}

}  // namespace treeroute
