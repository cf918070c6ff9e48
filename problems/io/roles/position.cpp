#include <fmt/format.h>

#include <set>

#include "io/roles/casting.hpp"

namespace treeroute {
namespace {

struct Axes {
  int east = kNone;
  int north = kNone;

  bool found() const { return east != kNone && north != kNone && east != north; }
};

/// The column with one of these titles, or with one as a word beside others that only say "coordinate".
int axis_column(const Titles& titles, std::initializer_list<std::string_view> names) {
  static const std::set<std::string> padding{
      "coord", "coords", "coordinate", "coordinates", "koord", "koordinate", "pos", "position", "point", "centroid",
      "node",  "utm",    "wgs",        "wgs84",       "gps",   "deg",        "dd",  "m",        "km"};
  Titles bare;
  for (const std::string& title : titles) {
    std::string& rest = bare.emplace_back();
    for (const std::string& word : title_words(title)) rest += padding.count(word) > 0 ? "" : word;
  }
  const int exact = find_column(titles, names);
  return exact != kNone ? exact : find_column(bare, names);
}

Axes geographic_axes(const Titles& titles) {
  return {axis_column(titles, {"lon", "longitude", "lng", "long", "längengrad"}),
          axis_column(titles, {"lat", "latitude", "breitengrad"})};
}

Axes plane_axes(const Titles& titles) {
  return {axis_column(titles, {"x", "xcoord", "xcoordinate", "coordinatesx", "easting", "east", "xpos", "rechtswert"}),
          axis_column(titles, {"y", "ycoord", "ycoordinate", "coordinatesy", "northing", "north", "ypos", "hochwert"})};
}

}  // namespace

void cast_position(Casting& casting) {
  const Roles& roles = casting.roles;
  const Titles titles = casting.free_titles();
  const bool refused = casting.settled(Role::kLon) && !roles.has(Role::kLon);
  const bool on_plane = roles.has(Role::kX) || roles.has(Role::kY);
  const bool on_earth =
      roles.has(Role::kLon) || roles.has(Role::kLat) || (!on_plane && !refused && geographic_axes(titles).found());
  const auto [east, north] = on_earth ? std::pair(Role::kLon, Role::kLat) : std::pair(Role::kX, Role::kY);
  const Axes axes = on_earth ? geographic_axes(titles) : plane_axes(titles);
  const bool half = roles.has(east) != roles.has(north);
  if (half || (axes.found() && !casting.settled(east) && !casting.settled(north))) {
    casting.give(east, axes.east, "its title");
    casting.give(north, axes.north, "its title");
  }
  if (roles.has(east) != roles.has(north)) {
    throw InputError(fmt::format("--columns must name both {} and {}", role_name(east), role_name(north)));
  }
  if (!roles.has(east)) casting.give_by_title(Role::kPosition, {"coords", "coordinates", "coord", "pos"});
}

void doubt_plane(Casting& casting) {
  const int x = casting.roles[Role::kX];
  const int y = casting.roles[Role::kY];
  if (x == kNone || !casting.options.map.edges.crs.empty() || !casting.choices[Role::kX].empty() ||
      !casting.draft.degrees_question.empty())
    return;
  casting.draft.degrees_question =
      question(fmt::format("{} and {} look like degrees", casting.called(x), casting.called(y)),
               {{"longitude and latitude, for distances in km", casting.option({{Role::kLon, x}, {Role::kLat, y}})},
                {"latitude and longitude", casting.option({{Role::kLat, x}, {Role::kLon, y}})},
                {"a plane", casting.option({{Role::kX, x}, {Role::kY, y}})}});
}

void check_not_degrees(const Draft& draft) {
  if (draft.geographic || draft.degrees_question.empty() || !look_like_degrees(draft.points)) return;
  throw InputError(draft.degrees_question);
}

bool has_position_titles(const Titles& titles, const ColumnChoices& choices) {
  return find_title(titles, choices[Role::kX]) != kNone || find_title(titles, choices[Role::kLon]) != kNone ||
         geographic_axes(titles).found() || plane_axes(titles).found();
}

}  // namespace treeroute
