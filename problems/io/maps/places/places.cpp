#include "io/maps/places/places.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/maps/files/open_layer.hpp"
#include "io/maps/layers/property_table.hpp"
#include "io/maps/streets.hpp"
#include "io/roles/casting.hpp"
#include "io/tables/node_attributes.hpp"
#include "io/text/numbers.hpp"
#include "io/text/words.hpp"
#include "support/ranges.hpp"

namespace treeroute {
namespace {

void note_demands(Casting& casting) {
  constexpr std::size_t kListed = 6;
  if (!casting.choices[Role::kDemand].empty()) return;
  if (const int demand = casting.roles[Role::kDemand]; demand != kNone) {
    if (plain_title(casting.titles[demand]) != "demand") casting.note("the demands are " + casting.called(demand));
    return;
  }
  Titles numeric;
  for (const int column : casting.free_columns()) {
    const std::string& title = casting.titles[column];
    if (numeric.size() < kListed && casting.values(column).numeric() && !is_identifier_title(title))
      numeric.push_back(title);
  }
  if (numeric.empty()) return;
  casting.note("each demand is 1; --columns demand=TITLE takes a property, such as " + listed_titles(numeric));
}

/// Maps hold words such as "warehouse" under many titles, so only a title can give a role here.
Roles place_roles(const PropertyTable& table, const LayerInput& input, const ReadOptions& options, Draft& draft) {
  const bool terminals = input.use != LayerUse::kSinks;
  const TableSample sample = table.sample(input.text.name());
  Casting casting(sample, input.use == LayerUse::kEdges ? "points" : terminals ? "terminals" : "sinks", options, draft);
  const bool last = input.use == LayerUse::kTerminals || (terminals && !options.has_terminals_table());
  casting.obey({Role::kNode}, last);
  casting.obey({Role::kX, Role::kY, Role::kLon, Role::kLat}, false);
  if (terminals) {
    cast_node_attributes(casting, last);
    casting.give_by_title(Role::kKind, {"role", "type", "kind"});
    // In a layer that is the whole network, the sinks are told from the other points as in a table.
    if (input.use == LayerUse::kEdges) cast_kind(casting);
    cast_demand(casting);
  } else {
    cast_sink_terms(casting, true);
  }
  const int identifier = table.identifier();
  if (casting.is_free(identifier)) casting.give(Role::kNode, identifier, "its title, and its values differ");
  if (terminals) note_demands(casting);
  Roles roles = casting.roles;
  for (const Role role : {Role::kX, Role::kY, Role::kLon, Role::kLat, Role::kPosition})
    roles.columns[static_cast<int>(role)] = kNone;
  return roles;
}

/// A layer's features that stand somewhere.
struct Standing {
  PropertyTable properties;
  std::vector<Point> centres;
  std::vector<std::vector<Point>> outlines;
  std::vector<std::int64_t> numbers;
  std::vector<std::int64_t> lines;
  LayerSystem system;
};

/// Gathers the features that stand somewhere, and counts the others.
class StandingReader {
 public:
  StandingReader(LayerInput& input, const ReadOptions& options) : input_(input), options_(options), choices_(options) {}

  void add(const Feature& feature, std::int64_t line) {
    if (feature.shape.parts.empty()) {
      if (!options_.drop_unreachable)
        throw InputError("it has no geometry; --drop-unreachable leaves such features out");
      return void(++nowhere_);
    }
    if (input_.drawing && !feature.value("Text").empty()) return;
    const std::optional<Point> centre = input_.drawing ? centre_of(outlined(feature.shape)) : centre_of(feature.shape);
    lines_ += centre ? 0 : 1;
    if (!centre || is_repeat(feature, *centre)) return;
    layer_.properties.add(feature);
    layer_.centres.push_back(*centre);
    layer_.numbers.push_back(feature.number);
    layer_.lines.push_back(line);
    if (!options_.keep_scenery || input_.use != LayerUse::kTerminals) return;
    const MapShape shape = input_.drawing ? outlined(feature.shape) : feature.shape;
    for (const MapShape::Part& part : shape.parts) {
      const Span<Point> ring = shape.points_of(part);
      if (part.kind == MapShape::Kind::kShell) layer_.outlines.emplace_back(ring.begin(), ring.end());
    }
  }

  Standing finish(const LayerSystem& system, Draft& draft) {
    const std::string& name = input_.text.name();
    if (layer_.centres.empty()) throw InputError("the layer has no points or polygons");
    if (nowhere_ > 0)
      draft.narrow_scope(fmt::format("cost and bound leave out {} features that have no geometry", nowhere_));
    if (lines_ > 0) draft.note(as_warning(fmt::format("{}: features that are lines are ignored: {}", name, lines_)));
    if (repeats_ > 0)
      draft.note(fmt::format("{}: a feature that has an earlier one's id, place and properties counts once: {}", name,
                             repeats_));
    layer_.system = system;
    return std::move(layer_);
  }

 private:
  /// With its closed lines as polygons.
  static MapShape outlined(MapShape shape) {
    for (MapShape::Part& part : shape.parts) {
      const bool closed =
          part.last - part.first > 3 && same_point(shape.points[part.first], shape.points[part.last - 1]);
      if (part.kind == MapShape::Kind::kLine && closed) part.kind = MapShape::Kind::kShell;
    }
    return shape;
  }

  /// True for a second copy of a feature. Flats that have no ids are alike too, and each is a customer.
  bool is_repeat(const Feature& feature, Point centre) {
    const std::string& chosen = choices_[Role::kNode];
    if (chosen == "none" || input_.drawing) return false;
    std::size_t hash = std::hash<double>()(centre.x) * 31 + std::hash<double>()(centre.y);
    if (!feature.id_is_row_number) hash = hash * 31 + std::hash<std::string>()(feature.id);
    for (const Feature::Property& property : feature.properties) {
      if (property.name != "fid") hash = hash * 31 + std::hash<std::string>()(property.text);
    }
    const auto [first, is_new] = rows_.try_emplace(hash, layer_.centres.size());
    if (is_new || !same_point(layer_.centres[first->second], centre)) return false;
    bool has_id = !feature.id.empty() && !feature.id_is_row_number;
    const Feature::Property* name = nullptr;
    for (const Feature::Property& property : feature.properties) {
      const std::string plain = plain_title(property.name);
      const bool is_id = ends_in(plain, "id") && is_identifier_title(property.name) && plain != "fid";
      has_id = has_id || is_id || find_title({property.name}, chosen) != kNone;
      if (name == nullptr && identifier_rank(property.name) != kNone) name = &property;
    }
    if (!has_id && name != nullptr) {
      ask(fmt::format("{} is listed twice, at one place and with the same properties", shown(name->text)),
          {{"it counts once", "--columns " + shell_quoted("node=" + name->name)},
           {"each counts", "--columns node=none"}});
    }
    repeats_ += has_id ? 1 : 0;
    return has_id;
  }

  LayerInput& input_;
  const ReadOptions& options_;
  ColumnChoices choices_;
  Standing layer_;
  std::unordered_map<std::size_t, std::size_t> rows_;  // By a hash of the feature.
  std::int64_t lines_ = 0;
  std::int64_t nowhere_ = 0;
  std::int64_t repeats_ = 0;
};

/// Makes each feature a node of `scratch`, under its own id if that is free.
void name_features(const Standing& layer, int column, LayerInput& input, Draft& scratch) {
  const std::string kind = input.use == LayerUse::kSinks ? "sink" : "terminal";
  std::size_t renamed = 0;
  for (std::size_t row = 0; row < layer.centres.size(); ++row) {
    input.text.blame(layer.lines[row]);
    std::string name(trimmed(layer.properties.cell(row, column)));
    renamed += name.empty() || scratch.known_node(name) ? 1 : 0;
    if (name.empty()) name = fmt::format("{}-{}", kind, layer.numbers[row]);
    while (scratch.known_node(name)) name += fmt::format("#{}", layer.numbers[row]);
    scratch.add_new_node(name);
  }
  if (renamed == 0 || (column == kNone && layer.centres.size() == 1)) return;
  scratch.note(as_detail(
      column == kNone ? fmt::format("{}: the features have no ids, and are numbered; --columns node=TITLE names them",
                                    input.text.name())
                      : fmt::format("{}: features whose {} is missing or repeated get their number in the file: {}",
                                    input.text.name(), shown(layer.properties.titles()[column]), renamed)));
}

void take_properties(const Standing& layer, const Roles& roles, LayerInput& input, const ReadOptions& options,
                     Draft& scratch) {
  PropertyRow row(layer.properties, layer.system.separator, options.decimal_mark(), roles[Role::kDemand]);
  NodeAttributes attributes(
      roles, input.use == LayerUse::kEdges ? NodeAttributes::Rows::kPoints : NodeAttributes::Rows::kReplacing, options,
      scratch);
  try {
    // Rows stand in for lines here, as many features may share one line, or have none.
    for (row.row = 0; row.row < layer.centres.size(); ++row.row) {
      input.text.blame(static_cast<std::int64_t>(row.row) + 1);
      attributes.read(static_cast<int>(row.row), row, input.text.line());
    }
    if (input.use != LayerUse::kSinks) attributes.finish(input.text);
  } catch (const InputError& error) {
    const int node = static_cast<int>(input.text.line()) - 1;
    input.text.blame(layer.lines[node]);
    throw InputError(fmt::format("feature {}: {}", shown(scratch.nodes[node]), error.what()));
  }
  if (row.rounded)
    scratch.note(
        as_detail(fmt::format("{}: demands are rounded to {} decimal places", input.text.name(), kMostAmountPlaces)));
  if (!row.assumption().empty()) scratch.note(input.text.name() + ": " + row.assumption());
}

}  // namespace

Draft read_map(LayerInput& input, const ReadOptions& options) {
  Draft draft;
  const std::optional<PointLayer> points = read_streets(input, options, draft);
  if (!points) return draft;
  StandingReader reader(input, options);
  std::size_t polygons = 0;
  std::size_t count = 0;
  for (const auto& [feature, line] : points->features) {
    input.text.blame(line);
    const bool polygon = !feature.shape.parts.empty() && feature.shape.parts[0].kind != MapShape::Kind::kPoints;
    (polygon ? polygons : count) += 1;
    if (!polygon) reader.add(feature, line);
  }
  input.text.blame(0);
  if (count < 2 || count < polygons)
    throw InputError("the layer has no lines; give the streets first, and buildings by --terminals");
  if (polygons > 0)
    draft.note(fmt::format("{}: features that are not points are ignored: {}", input.text.name(), polygons));
  const Standing layer = reader.finish(points->system, draft);
  const Roles roles = place_roles(layer.properties, input, options, draft);
  name_features(layer, roles[Role::kNode], input, draft);
  take_properties(layer, roles, input, options, draft);
  input.text.blame(0);

  draft.points = layer.centres;
  draft.from_layer = true;
  const MapBox box(draft.points);
  const std::optional<CoordinateSystem> system = named_system(input, layer.system);
  draft.geographic = system ? system->geographic() : layer.system.degrees_by_default && box.on_earth();
  if (draft.geographic && !box.on_earth()) refuse_degrees(box, input.use);
  if (system) draft.given_crs = system->code;
  if (input.options.crs.empty() && !draft.geographic && look_like_degrees(draft.points))
    ask("the coordinates look like degrees", {{"longitude and latitude", "--crs degrees"}, {"metres", "--crs metres"}});
  draft.metric = draft.measure_points();
  draft.note("the layer has no lines, so it is read as points, and an edge costs " + draft.metric->description());
  if (!options.weight.empty()) draft.note("--weight has no effect on a layer of points");
  return draft;
}

std::vector<Place> read_places(LayerInput& input, const ReadOptions& options, Draft& draft) {
  if (draft.points.empty()) {
    throw InputError(
        "these are places, but the network has no coordinates to join them by; --format wkt reads a table's "
        "geometries");
  }
  const bool terminals = input.use == LayerUse::kTerminals;
  StandingReader reader(input, options);
  const FeatureHandler add = [&](const Feature& feature) { reader.add(feature, input.text.line()); };
  const Standing layer = reader.finish(read_features(input, options, draft, add), draft);
  const Roles roles = place_roles(layer.properties, input, options, draft);
  Draft scratch;
  name_features(layer, roles[Role::kNode], input, scratch);
  take_properties(layer, roles, input, options, scratch);
  input.text.blame(0);

  std::vector<Place> places;
  places.reserve(layer.centres.size());
  for (int node = 0; node < scratch.nodes.size(); ++node)
    places.push_back({scratch.nodes[node], layer.centres[node], {}, !terminals});
  for (const auto& [node, demand] : scratch.terminals) places[node].demand = demand;
  for (const auto& [node, prize] : scratch.prizes) places[node].prize = prize;
  for (const auto& [node, terms] : scratch.sink_terms) places[node].sink_terms = terms;
  for (const int node : scratch.sinks) places[node].sink = true;
  for (const std::string& name : options.sinks) {
    if (const std::optional<int> node = scratch.known_node(name)) places[*node].sink = true;
  }
  const auto idle = [](const Place& place) { return !place.sink && !place.demand; };
  remove_where(places, idle);
  for (const std::string& note : scratch.notes) draft.note(note);
  if (scratch.kappa) draft.kappa = scratch.kappa;
  if (scratch.lambda) draft.lambda = scratch.lambda;
  if (terminals) draft.terminals.clear();
  if (!scratch.sinks.empty()) draft.sinks.clear();

  std::vector<Point> points(places.size());
  std::transform(places.begin(), places.end(), points.begin(), [](const Place& place) { return place.at; });
  for (const std::vector<Point>& outline : layer.outlines) points.insert(points.end(), outline.begin(), outline.end());
  bring_over(points, named_system(input, layer.system), input, layer.system.degrees_by_default, draft);
  auto next = points.begin();
  for (Place& place : places) place.at = *next++;
  for (std::vector<Point> outline : layer.outlines) {
    for (Point& corner : outline) corner = *next++;
    draft.outlines.push_back(std::move(outline));
  }
  check_near(places, draft, terminals && !options.map.max_drop.empty(),
             fmt::format("{} names the layer's coordinate system", layer_option(input.use, "crs")));
  return places;
}

}  // namespace treeroute
