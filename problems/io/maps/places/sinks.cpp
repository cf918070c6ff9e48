#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "io/maps/files/open_layer.hpp"
#include "io/maps/places/places.hpp"
#include "io/readers/node_table.hpp"
#include "io/tables/terms.hpp"
#include "io/text/numbers.hpp"
#include "io/text/words.hpp"
#include "support/ranges.hpp"
#include "support/text.hpp"

namespace treeroute {
namespace {

std::vector<Place> sinks_at(const ReadOptions& options, const Draft& draft) {
  if (draft.points.empty()) throw InputError("--sink-at needs a network that has coordinates");
  std::vector<Point> points;
  for (const std::string& text : options.map.sinks_at) points.push_back(parse_place(text));
  if (draft.geographic && !draft.given_crs.empty()) reproject(points, draft.given_crs, kDegreesCode);
  std::vector<Place> places;
  places.reserve(points.size());
  for (const Point& point : points) {
    places.push_back({points.size() == 1 ? "sink" : fmt::format("sink-{}", places.size() + 1), point, {}, true});
  }
  check_near(places, draft, false, "--sink-at takes the network's own coordinates");
  return places;
}

/// The rows of a table of sinks, which name the draft's nodes or the places.
std::vector<NamedSink> named_sinks(LayerInput& input, ReadOptions options, Draft& draft,
                                   const std::vector<Place>& places) {
  if (!input.options.where.empty()) throw InputError("--sinks-where needs a layer, or a table with coordinates");
  Draft named;
  for (const Place& place : places) named.add_node(place.name);
  // The other roles of --columns speak of the terminals.
  const ColumnChoices choices(options);
  options.columns.clear();
  for (const Role role : {Role::kOpening, Role::kSupply, Role::kFeeders}) {
    if (!choices[role].empty())
      options.columns += fmt::format("{}{}={}", options.columns.empty() ? "" : ",", role_name(role), choices[role]);
  }
  TerminalTable table(input.text, sink_roles, options, draft.street_map && !places.empty() ? named : draft);
  draft.obeyed_roles.insert(named.obeyed_roles.begin(), named.obeyed_roles.end());
  for (const auto& [role, title] : named.term_titles) draft.term_titles[role] = title;
  const int column = table.roles()[Role::kNode];
  if (column == kNone) throw InputError("no column holds nodes of the network or coordinates");
  std::vector<NamedSink> sinks;
  std::map<std::string, GivenSinkTerms> terms;
  while (table.next()) {
    const std::string name(table.name(column));
    merge_sink_terms(terms[name], read_sink_terms(table.roles(), table), name);
    sinks.push_back({name, terms[name]});
  }
  if (sinks.empty()) throw InputError("the table lists no sinks");
  return sinks;
}

}  // namespace

Point parse_place(std::string_view text) {
  const std::size_t comma = text.find(',');
  const Point point{try_number(trimmed(text.substr(0, comma))).value_or(NAN),
                    try_number(trimmed(text.substr(comma + 1))).value_or(NAN)};
  if (comma == std::string_view::npos || !(std::abs(point.x) + std::abs(point.y) < 1e12)) {
    throw InputError(fmt::format("--sink-at {} is not X,Y, as in 9.1019,54.1940", shown(text)));
  }
  return point;
}

std::vector<NamedSink> place_sinks(const ReadOptions& options, Draft& draft, std::vector<Place>& places) {
  std::vector<NamedSink> named;
  for (const std::string& name : options.sinks) named.push_back({name});
  std::vector<Place> added;
  if (!options.map.sinks_at.empty()) added = sinks_at(options, draft);
  if (!options.map.sinks_file.empty()) {
    LayerInput input = open_layer(options.map.sinks_file, options.encoding, LayerUse::kSinks, options.map.sinks);
    for (const std::string& note : input.notes) draft.note(note);
    input.text.located([&] {
      if (gives_places(input, options, draft)) {
        for (Place& place : read_places(input, options, draft)) added.push_back(std::move(place));
      } else {
        for (NamedSink& sink : named_sinks(input, options, draft, places)) named.push_back(std::move(sink));
      }
    });
  }
  if (named.empty() && added.empty()) return named;

  std::map<std::string, GivenSinkTerms> wanted;
  for (const auto& [name, terms] : named) wanted[name] = terms;
  std::set<std::string> found;
  for (Place& place : places) {
    place.sink = wanted.count(place.name) > 0;
    if (!place.sink) continue;
    found.insert(place.name);
    place.sink_terms = wanted[place.name].or_else(place.sink_terms);
  }
  remove_where(places, [](const Place& place) { return !place.sink && !place.demand; });
  std::set<std::string> taken;
  for (const Place& place : places) {
    if (!place.demand) taken.insert(place.name);
  }
  for (Place& place : added) {
    while (!taken.insert(place.name).second) place.name += "'";
    places.push_back(std::move(place));
  }
  remove_where(named, [&](const NamedSink& sink) { return found.count(sink.name) > 0; });
  if (named.empty()) draft.sinks.clear();
  for (const auto& [name, terms] : named) {
    if (!draft.street_map || draft.known_node(name)) continue;
    std::vector<std::string> ids(places.size());
    std::transform(places.begin(), places.end(), ids.begin(), [](const Place& place) { return place.name; });
    if (std::find(ids.begin(), ids.end(), name) != ids.end())
      throw InputError(fmt::format("{} is a sink already; --sinks-where keeps only some of --sinks", shown(name)));
    throw InputError(fmt::format("the sink {} is no terminal's id{}", shown(name), did_you_mean(name, ids)));
  }
  return named;
}

}  // namespace treeroute
