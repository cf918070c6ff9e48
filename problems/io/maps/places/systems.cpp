#include <fmt/format.h>

#include <algorithm>

#include "io/maps/line_work.hpp"
#include "io/maps/places/places.hpp"
#include "io/maps/tuning.hpp"
#include "io/roles/roles.hpp"
#include "io/roles/titles/units.hpp"
#include "io/text/words.hpp"
#include "support/ranges.hpp"

namespace treeroute {
namespace {

CoordinateSystem system_of(const Draft& draft) {
  return {draft.geographic ? kDegreesCode : draft.crs, draft.metres_per_unit.value_or(1)};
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

/// Turns the coordinates into degrees, for a network whose lengths must be measured where its plane is not true.
void unproject(const CoordinateSystem& system, Draft& draft) {
  std::vector<Point> points = draft.points;
  for (const std::vector<Point>& bends : draft.bends) points.insert(points.end(), bends.begin(), bends.end());
  reproject(points, system.code, kDegreesCode);
  auto next = points.begin();
  for (Point& point : draft.points) point = *next++;
  for (std::vector<Point>& bends : draft.bends) {
    for (Point& point : bends) point = *next++;
  }
  draft.geographic = true;
  draft.unprojected = system.measurable;
  draft.note(
      as_detail(fmt::format("{} is not true to scale here, so lengths are measured on the ground", system.name())));
}

}  // namespace

void settle_system(const ReadOptions& options, Draft& draft) {
  if (draft.street_map) return;
  if (!options.map.edges.where.empty() && !draft.from_layer) throw InputError("--edges-where needs a layer of lines");
  if (!options.map.trench_table.empty())
    throw InputError(
        "--trench-table needs a layer of lines; --columns trench=TITLE prices the edges of other networks");
  if (!options.map.snap.empty()) draft.note("--snap has no effect on this format");
  if (!options.map.crossing_lines.empty()) draft.note("--crossing-lines has no effect on this format");
  if (!options.map.edges.crs.empty()) draft.given_crs = system_code(options.map.edges.crs);
  if (draft.given_crs.empty() || draft.points.empty()) return;
  // GDAL is asked about a system that the file names only where its unit matters.
  const bool measured = !draft.geographic &&
                        (draft.metric ? draft.metric->rounding == Metric::Rounding::kExact : !draft.no_weights.empty());
  const bool needed = measured || !options.map.edges.crs.empty() || !options.map.max_drop.empty();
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
  const bool has_unit = !draft.geographic && system.measurable && (needed || is_common_system(system.code));
  const bool scale_matters = needed || options.has_terminals_table();
  const bool true_to_scale = has_unit && (!scale_matters || is_true_to_scale(system, draft.points));
  if (measured && !draft.geographic && !true_to_scale) unproject(system, draft);
  if (!draft.geographic) draft.crs = system.code;
  if (true_to_scale) {
    draft.metres_per_unit = system.unit;
    draft.plane_unit = length_unit_of_size(system.unit);
    if (draft.metric) draft.length_unit = draft.plane_unit;
  }
  if (draft.geographic && draft.metric) draft.metric = draft.measure_points();
}

void settle_length_unit(const ReadOptions& options, Draft& draft) {
  if (draft.obeyed_roles.count(role_name(Role::kRate)) > 0 && ColumnChoices(options)[Role::kRate] != "none") return;
  if (!chosen_unit(options.units, "weight").empty()) {
    const std::optional<Unit> said = column_unit(options.units, "weight", "");
    const bool from_degrees = draft.geographic && (draft.metric || !draft.no_weights.empty());
    const bool own = from_degrees || (draft.street_map && ColumnChoices(options)[Role::kWeight].empty());
    if (own && said && draft.length_unit && said->name != draft.length_unit->name)
      throw InputError(
          fmt::format("the lengths are measured in {}, which --units cannot change", draft.length_unit->name));
    draft.length_unit = said;
    return;
  }
  if (draft.metric && draft.metric->formula == Metric::Formula::kTsplibGeo) draft.length_unit = kKilometre;
  if (draft.length_unit || draft.street_map || draft.metric || draft.points.empty()) return;
  if (!draft.geographic && !draft.metres_per_unit) return;
  // Weights that agree with the edges' lengths on the ground, as OSMnx's do, show their unit.
  const Ground ground = ground_of(draft);
  std::vector<double> rates;
  for (std::size_t edge = 0; edge < std::min(draft.edges.size(), kSampleRows); ++edge) {
    const double metres = edge_metres(draft, edge, ground);
    if (metres > 0) rates.push_back(draft.edges[edge].weight / metres);
  }
  const double median = rates.empty() ? 0 : quantile(std::move(rates), 0.5);
  for (const Unit& unit : {kMetre, kKilometre}) {
    const double rate = median * unit.size;
    if (rate > kMapTuning.least_length_rate && rate < kMapTuning.most_length_rate) draft.length_unit = unit;
  }
}

void bring_over(std::vector<Point>& points, std::optional<CoordinateSystem> system, const LayerInput& input,
                bool degrees_by_default, Draft& draft) {
  if (points.empty()) return;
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
    for (Point& point : points) point = {point.x * factor, point.y * factor};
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
  draft.note(as_detail(fmt::format("{} is brought from {} into {}", input.text.name(), system->name(), target.name())));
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
