#include <fmt/format.h>

#include <algorithm>

#include "io/maps/line_work.hpp"
#include "io/maps/places/places.hpp"
#include "io/maps/tuning.hpp"
#include "io/text/words.hpp"

namespace treeroute {
namespace {

CoordinateSystem system_of(const Draft& draft) {
  return {draft.geographic ? kDegreesCode : draft.crs, draft.metres_per_unit.value_or(1)};
}

std::vector<Point> points_of(const std::vector<Place>& places) {
  std::vector<Point> points(places.size());
  std::transform(places.begin(), places.end(), points.begin(), [](const Place& place) { return place.at; });
  return points;
}

/// How far places lie outside the box around the network.
class Outskirts {
 public:
  explicit Outskirts(const Draft& draft) : ground_(ground_of(draft)), box_(draft.points) {
    // The box is taken around the network's own meridian.
    if (draft.geographic) meridian_ = box_.low.x;
    std::vector<Point> points = draft.points;
    for (const std::vector<Point>& bends : draft.bends) points.insert(points.end(), bends.begin(), bends.end());
    for (Point& point : points) point = turned(point);
    box_ = MapBox(points);
  }

  double metres(Point place) const {
    if (meridian_ && !place.on_earth()) return kInfinity;
    return ground_.metres(turned(place), box_.nearest(turned(place)));
  }
  double width() const { return ground_.metres(box_.low, box_.high); }
  const Ground& ground() const { return ground_; }

 private:
  Point turned(Point point) const { return {meridian_ ? std::remainder(point.x - *meridian_, 360) : point.x, point.y}; }

  Ground ground_;
  MapBox box_;
  std::optional<double> meridian_;
};

}  // namespace

void settle_system(const ReadOptions& options, Draft& draft) {
  if (draft.street_map) return;
  if (!options.map.edges.where.empty()) throw InputError("--edges-where needs a layer of lines");
  if (!options.map.snap.empty()) draft.note("--snap has no effect on this format");
  if (!options.map.edges.crs.empty()) draft.given_crs = system_code(options.map.edges.crs);
  if (draft.given_crs.empty() || draft.points.empty()) return;
  // GDAL is asked about a system that the file names only where its unit matters.
  const bool needed = !options.map.edges.crs.empty() || !options.map.max_drop.empty();
  const CoordinateSystem system = needed ? coordinate_system(draft.given_crs) : CoordinateSystem{draft.given_crs};
  if (!options.map.edges.crs.empty() && system.geographic() && !MapBox(draft.points).on_earth())
    refuse_degrees(MapBox(draft.points), LayerUse::kEdges);
  if (draft.geographic && !system.geographic()) {
    if (!options.map.edges.crs.empty())
      throw InputError("the network has longitudes and latitudes, so --crs cannot be that");
    draft.given_crs.clear();
    return;
  }
  draft.given_crs = system.code;
  draft.geographic = system.geographic();
  if (draft.geographic && draft.metric) draft.metric = Metric::of_points(draft.points, true);
  if (!draft.geographic) draft.crs = system.code;
  if (!draft.geographic && system.measurable && (needed || is_common_system(system.code)))
    draft.metres_per_unit = system.unit;
}

void bring_over(std::vector<Place>& places, std::optional<CoordinateSystem> system, const LayerInput& input,
                bool degrees_by_default, Draft& draft) {
  if (places.empty()) return;
  std::vector<Point> points = points_of(places);
  const MapBox box(points);
  const CoordinateSystem target = system_of(draft);
  const std::string option = layer_option(input.use, "crs");
  if (!system) {
    // They are in the network's system, unless they are degrees and the network lies elsewhere.
    const bool given_in_degrees = draft.geographic && (draft.given_crs.empty() || draft.given_crs == kDegreesCode);
    const bool degrees = box.on_earth() && (draft.geographic || !MapBox(draft.points).on_earth()) &&
                         (draft.geographic || Outskirts(draft).metres(box.low) > kMapTuning.absurd_drop_metres);
    system =
        degrees || given_in_degrees ? CoordinateSystem{kDegreesCode} : CoordinateSystem{draft.given_crs, target.unit};
    if (system->code != target.code && !(degrees && degrees_by_default)) {
      draft.note(fmt::format("{} names no coordinate system, and is read as {}; {} names another", input.text.name(),
                             system->name(), option));
    }
  }
  if (system->geographic() && !box.on_earth()) refuse_degrees(box, input.use);
  if (system->code == target.code || (system->code.empty() && !draft.geographic) ||
      (target.code.empty() && !system->geographic())) {
    // Where one of two planes is unnamed, only their nearness can show that they are one.
    const double factor = system->code.empty() && target.code.empty() ? system->unit / target.unit : 1;
    for (Place& place : places) place.at = {place.at.x * factor, place.at.y * factor};
    if (target.code.empty() && system->unit != target.unit && factor == 1) {
      throw InputError(
          fmt::format("the layer is in {}, which has another unit than the network seems to; --crs names the network's",
                      system->name()));
    }
    return;
  }
  if (target.code.empty() || system->code.empty()) {
    throw InputError(fmt::format("the layer is in {} and the network in {}; {} EPSG:CODE names the unknown system",
                                 system->name(), target.name(), target.code.empty() ? "--crs" : option));
  }
  reproject(points, system->code, target.code);
  for (std::size_t i = 0; i < places.size(); ++i) places[i].at = points[i];
  draft.note(fmt::format("{} is brought from {} into {}", input.text.name(), system->name(), target.name()));
}

void check_near(const std::vector<Place>& places, const Draft& draft, bool lenient, const std::string& remedy) {
  const Outskirts outskirts(draft);
  const double width = outskirts.width();
  const bool has_unit = draft.geographic || draft.metres_per_unit;
  const auto swapped = [&](const Place& place) {
    return outskirts.metres(place.at) > width + kMapTuning.suspect_drop_metres &&
           outskirts.metres({place.at.y, place.at.x}) <= width;
  };
  const auto astray = [&](const Place& place) {
    return swapped(place) || !(outskirts.metres(place.at) <= std::max(kMapTuning.absurd_drop_metres, 2 * width));
  };
  const auto first = std::find_if(places.begin(), places.end(), astray);
  if (first == places.end() || (lenient && !std::all_of(places.begin(), places.end(), astray))) return;
  const std::string subject = fmt::format("{} at {}", shown(first->name), outskirts.ground().spelled(first->at));
  if (swapped(*first)) {
    throw InputError(
        fmt::format("{} lies far from the network, but on it if its coordinates are swapped; {} comes first", subject,
                    draft.geographic ? "longitude" : "the easting"));
  }
  const double metres = outskirts.metres(first->at);
  throw InputError(fmt::format("{} lies {} from the network, so its coordinates are wrong or in another system; {}",
                               subject, has_unit && std::isfinite(metres) ? spelled_length(metres) : "far", remedy));
}

}  // namespace treeroute
