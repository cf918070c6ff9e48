#include "io/geometry/coordinate_system.hpp"

#include <fmt/format.h>
#include <treeroute/error.hpp>

#include <algorithm>
#include <array>
#include <map>

#include "io/gdal/tool.hpp"
#include "io/text/numbers.hpp"
#include "io/text/words.hpp"
#include "support/ranges.hpp"

namespace treeroute {
namespace {

constexpr double kFootMetres = 0.3048;

/// WGS 84, and ETRS89 and NAD83, which PROJ takes for the same.
bool is_wgs84_code(std::int64_t code) {
  return code == 4326 || code == 4979 || code == 4258 || code == 4269;
}

/// The UTM zones of those three, and the grids of Britain, France, the Netherlands, Switzerland and Germany.
bool is_metric_code(std::int64_t code) {
  static constexpr std::array<std::pair<int, int>, 9> kRanges{{{32601, 32660},
                                                               {32701, 32760},
                                                               {25828, 25837},
                                                               {26901, 26923},
                                                               {27700, 27700},
                                                               {2154, 2154},
                                                               {28992, 28992},
                                                               {2056, 2056},
                                                               {4647, 4647}}};
  return std::any_of(kRanges.begin(), kRanges.end(), [&](auto row) { return code >= row.first && code <= row.second; });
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
  static const std::map<std::string_view, double> units{{"m", 1}, {"ft", kFootMetres}, {"us-ft", 1200.0 / 3937}};
  const auto unit = units.find(terms["+units"]);
  // The projections that are made for surveying, whose scale is all but true where they are used.
  static constexpr std::array<std::string_view, 10> kTrueToScale{"utm",    "tmerc",  "lcc",  "sterea", "omerc",
                                                                 "somerc", "krovak", "cass", "nzmg",   "aeqd"};
  system.measurable = unit != units.end() && among(kTrueToScale, projection);
  if (system.measurable) system.unit = unit->second;
  return system;
}

}  // namespace

std::string CoordinateSystem::name() const {
  if (geographic()) return "longitude and latitude";
  if (code.empty()) return unit == 1 ? "metres, in no named system" : "feet, in no named system";
  const std::size_t quote = code.find('"');
  return quote == std::string::npos ? code : shown(code.substr(quote + 1, code.find('"', quote + 1) - quote - 1));
}

std::string system_code(std::string_view spelling) {
  std::string text = lower_case(trimmed(spelling));
  if (text == "metres" || text == "meters") return "metres";
  if (text == "feet") return text;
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
  return code == kDegreesCode || (code.rfind("EPSG:", 0) == 0 && is_metric_code(plain_digits(&code[5])));
}

CoordinateSystem coordinate_system(const std::string& code) {
  if (code == "metres" || code == "feet") return {"", code == "feet" ? kFootMetres : 1};
  return is_common_system(code) ? CoordinateSystem{code} : system_from_gdal(code);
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
