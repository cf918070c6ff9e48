#include "io/geometry/coordinate_system.hpp"

#include <fmt/format.h>
#include <treeroute/error.hpp>

#include <algorithm>
#include <array>
#include <map>

#include "io/gdal/tool.hpp"
#include "io/geometry/ground.hpp"
#include "io/text/numbers.hpp"
#include "io/text/words.hpp"

namespace treeroute {
namespace {

/// The planes that have a unit and no place on Earth.
const std::map<std::string, double>& plane_units() {
  static const std::map<std::string, double> units{
      {"metres", 1}, {"feet", kFoot.size}, {"millimetres", 0.001}, {"centimetres", 0.01}, {"kilometres", 1000}};
  return units;
}

/// WGS 84, and ETRS89 and NAD83, which PROJ takes for the same.
bool is_wgs84_code(std::int64_t code) {
  return code == 4326 || code == 4979 || code == 4258 || code == 4269;
}

/// A range of EPSG codes, and the box in km within which their scale is true to 0.3%.
struct CommonGrid {
  int first;
  int last;
  Point low;
  Point high;
};

/// The UTM zones of those three, and the grids of Britain, France, the Netherlands, Switzerland and Germany.
const CommonGrid* common_grid(const std::string& code) {
  static constexpr std::array<CommonGrid, 9> kGrids{{{32601, 32660, {-25, -1e4}, {1025, 1e4}},
                                                     {32701, 32760, {-25, 0}, {1025, 2e4}},
                                                     {25828, 25837, {-25, -1e4}, {1025, 1e4}},
                                                     {26901, 26923, {-25, -1e4}, {1025, 1e4}},
                                                     {27700, 27700, {-100, -100}, {900, 1400}},
                                                     {2154, 2154, {0, 6100}, {1400, 7120}},
                                                     {28992, 28992, {-150, 150}, {450, 800}},
                                                     {2056, 2056, {2300, 900}, {2900, 1500}},
                                                     {4647, 4647, {31975, 0}, {33025, 1e4}}}};
  const std::int64_t number = code.rfind("EPSG:", 0) == 0 ? plain_digits(code.substr(5)) : kNone;
  const auto* const found = std::find_if(kGrids.begin(), kGrids.end(), [&](const CommonGrid& grid) {
    return number >= grid.first && number <= grid.last;
  });
  return found == kGrids.end() ? nullptr : found;
}

CoordinateSystem system_from_gdal(const std::string& code) {
  CoordinateSystem system{code};
  const std::string text = gdal_output({"gdalsrsinfo", "-o", "proj4", code}, "the coordinate system " + system.name());
  std::map<std::string_view, std::string_view> terms;
  for (Words words(text); !words.done();) {
    const std::string_view term = words.next();
    const std::size_t equals = term.find('=');
    if (equals != std::string_view::npos) terms[term.substr(0, equals)] = term.substr(equals + 1);
  }
  const std::string_view projection = terms["+proj"];
  if (projection.empty() || projection == "geocent") {
    throw InputError(fmt::format("{} is not a map's coordinate system; --crs names another", system.name()));
  }
  static const std::map<std::string_view, double> units{{"m", 1}, {"ft", kFoot.size}, {"us-ft", 1200.0 / 3937}};
  const auto unit = units.find(terms["+units"]);
  system.measurable = unit != units.end();
  if (system.measurable) system.unit = unit->second;
  return system;
}

}  // namespace

std::string CoordinateSystem::name() const {
  if (geographic()) return "longitude and latitude";
  for (const auto& [name, size] : plane_units()) {
    if (code.empty() && size == unit) return name + ", in no named system";
  }
  const std::size_t quote = code.find('"');
  return quote == std::string::npos ? code : shown(code.substr(quote + 1, code.find('"', quote + 1) - quote - 1));
}

std::string system_code(std::string_view spelling) {
  std::string text = lower_case(trimmed(spelling));
  if (ends_in(text, "meters")) text.replace(text.size() - 3, 3, "res");
  if (plane_units().count(text) > 0) return text;
  const auto has = [&](std::string_view part) { return text.find(part) != std::string::npos; };
  if (text == "degrees" || text == "wgs84" || has("crs84") || has("crs83")) return kDegreesCode;
  // Of a compound system, the first part is the horizontal one.
  const std::string_view first = std::string_view(text).substr(0, text.find_first_of(",+", text.find("epsg")));
  const std::int64_t number = plain_digits(first.substr(first.find_last_of(":/") + 1));
  if (number > 0 && has("esri")) return fmt::format("ESRI:{}", number);
  if (number > 0 && (has("epsg") || plain_digits(text) > 0)) {
    return is_wgs84_code(number) ? kDegreesCode : fmt::format("EPSG:{}", number);
  }
  throw InputError(fmt::format("the coordinate system {} is not EPSG:CODE, degrees, metres or feet", shown(spelling)));
}

bool is_common_system(const std::string& code) {
  return code == kDegreesCode || common_grid(code) != nullptr;
}

CoordinateSystem coordinate_system(const std::string& code) {
  if (plane_units().count(code) > 0) return {"", plane_units().at(code)};
  return is_common_system(code) ? CoordinateSystem{code} : system_from_gdal(code);
}

bool is_true_to_scale(const CoordinateSystem& system, const std::vector<Point>& points) {
  // The zones that surveyors use are true to this, and it is less than any map's own error.
  constexpr double kMostScaleError = 0.001;
  constexpr double kStep = 100;
  if (system.code.empty() || system.geographic() || !system.measurable) return system.code.empty();
  const MapBox box(points);
  const CommonGrid* const grid = common_grid(system.code);
  if (grid != nullptr && box.low.x >= 1000 * grid->low.x && box.low.y >= 1000 * grid->low.y &&
      box.high.x <= 1000 * grid->high.x && box.high.y <= 1000 * grid->high.y)
    return true;
  // Steps in three directions, from the points that are nearest to the box's corners, sides and middle.
  const std::array<Point, 4> steps{{{0, 0}, {kStep, 0}, {0, kStep}, {0.6 * kStep, 0.8 * kStep}}};
  std::vector<Point> probes;
  for (const double x : {box.low.x, (box.low.x + box.high.x) / 2, box.high.x}) {
    for (const double y : {box.low.y, (box.low.y + box.high.y) / 2, box.high.y}) {
      const auto away = [&](Point point) {
        return point.known() ? std::abs(point.x - x) + std::abs(point.y - y) : kInfinity;
      };
      const Point start =
          *std::min_element(points.begin(), points.end(), [&](Point a, Point b) { return away(a) < away(b); });
      for (const Point& step : steps) probes.push_back({start.x + step.x, start.y + step.y});
    }
  }
  reproject(probes, system.code, kDegreesCode);
  const Ground earth(true, 1, probes[0]);
  for (std::size_t at = 0; at < probes.size(); ++at) {
    const double metres = earth.metres(probes[at - at % steps.size()], probes[at]);
    if (at % steps.size() != 0 && std::abs(metres / (kStep * system.unit) - 1) > kMostScaleError) return false;
  }
  return true;
}

void reproject(std::vector<Point>& points, const std::string& from, const std::string& to) {
  if (from == to || points.empty()) return;
  std::string listed;
  for (const Point& point : points) {
    if (point.known()) fmt::format_to(std::back_inserter(listed), "{} {}\n", point.x, point.y);
  }
  const std::string task =
      fmt::format("going from {} to {}", CoordinateSystem{from}.name(), CoordinateSystem{to}.name());
  const std::string moved = gdal_output({"gdaltransform", "-s_srs", from, "-t_srs", to, "-output_xy"}, task, listed);
  Words words(moved);
  for (Point& point : points) {
    if (!point.known()) continue;
    const Point place{try_number(words.next()).value_or(NAN), try_number(words.next()).value_or(NAN)};
    if (!std::isfinite(place.x) || !std::isfinite(place.y)) {
      throw InputError(fmt::format("{} fails at {},{}, which lies outside one of them", task, point.x, point.y));
    }
    point = place;
  }
}

}  // namespace treeroute
