#include "io/maps/places/places.hpp"

#include <fmt/format.h>

#include "io/maps/layers/property_table.hpp"
#include "io/maps/layers/table_layer.hpp"
#include "io/roles/casting.hpp"
#include "io/tables/node_attributes.hpp"
#include "io/text/numbers.hpp"
#include "io/text/words.hpp"
#include "support/ranges.hpp"

namespace treeroute {
namespace {

/// A GIS holds demands as binary fractions, and writes 4.137 as 4.1369999999999996.
constexpr int kMostDemandPlaces = 9;

/// One feature's properties.
class PropertyRow : public Row {
 public:
  PropertyRow(const PropertyTable& table, char separator, const ReadOptions& options, int demand)
      : table_(table), demand_(demand), separator_(separator), numbers_(separator, options.decimal_mark()) {
    for (std::size_t at = 0; separator != 0 && at < table.size(); ++at) numbers_.preview(table.cell(at, demand));
  }

  std::string_view text(int column) const override { return table_.cell(row, column); }
  std::string_view number(int column) override {
    std::string_view spelling = Row::number(column);
    if (column != demand_ || spelling.empty()) return spelling;
    if (separator_ != 0) spelling = numbers_.read(spelling);
    const std::optional<double> value = try_number(spelling);
    const std::size_t point = spelling.find('.');
    if (!value || point == std::string_view::npos || spelling.size() - point <= kMostDemandPlaces + 1) return spelling;
    shortened_ = fmt::format("{:.{}f}", *value, kMostDemandPlaces);
    rounded = rounded || try_number(shortened_) != value;
    return shortened_;
  }
  const std::string& assumption() const { return numbers_.assumption(); }

  std::size_t row = 0;
  bool rounded = false;

 private:
  const PropertyTable& table_;
  int demand_;
  char separator_;
  NumberColumn numbers_;
  std::string shortened_;
};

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
  const bool terminals = input.use == LayerUse::kTerminals;
  const TableSample sample = table.sample(input.text.name());
  Casting casting(sample, terminals ? "terminals" : "sinks", options, draft);
  casting.obey({Role::kNode}, terminals);
  casting.obey({Role::kX, Role::kY, Role::kLon, Role::kLat}, false);
  if (terminals) {
    cast_node_attributes(casting, true);
    casting.give_by_title(Role::kKind, {"role", "type", "kind"});
    casting.give(Role::kDemand, find_column_by_word(casting.free_titles(), {"demand", "load", "quantity", "qty"}),
                 "its title");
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
  std::vector<std::int64_t> numbers;
  std::vector<std::int64_t> lines;
  LayerSystem system;
};

Standing read_standing(LayerInput& input, const ReadOptions& options, Draft& draft) {
  Standing layer;
  std::int64_t lines = 0;
  std::int64_t nowhere = 0;
  layer.system = read_features(input, features_of(input, options, draft), draft, [&](const Feature& feature) {
    if (feature.shape.parts.empty()) {
      if (!options.drop_unreachable)
        throw InputError("it has no geometry; --drop-unreachable leaves such features out");
      return void(++nowhere);
    }
    const std::optional<Point> centre = centre_of(feature.shape);
    lines += centre ? 0 : 1;
    if (!centre) return;
    layer.properties.add(feature);
    layer.centres.push_back(*centre);
    layer.numbers.push_back(feature.number);
    layer.lines.push_back(input.text.line());
  });
  if (layer.centres.empty()) throw InputError("the layer has no points or polygons");
  if (nowhere > 0)
    draft.narrow_scope(fmt::format("cost and bound leave out {} features that have no geometry", nowhere));
  if (lines > 0) draft.note(fmt::format("{}: features that are lines are ignored: {}", input.text.name(), lines));
  return layer;
}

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
  scratch.note(column == kNone
                   ? fmt::format("{}: the features have no ids, and are numbered; --columns node=TITLE names them",
                                 input.text.name())
                   : fmt::format("{}: features whose {} is missing or repeated get their number in the file: {}",
                                 input.text.name(), shown(layer.properties.titles()[column]), renamed));
}

void take_terminals(const Standing& layer, const Roles& roles, LayerInput& input, const ReadOptions& options,
                    Draft& scratch) {
  PropertyRow row(layer.properties, layer.system.separator, options, roles[Role::kDemand]);
  NodeAttributes attributes(roles, NodeAttributes::Rows::kReplacing, options, scratch);
  try {
    // Rows stand in for lines here, as many features may share one line, or have none.
    for (row.row = 0; row.row < layer.centres.size(); ++row.row) {
      input.text.blame(static_cast<std::int64_t>(row.row) + 1);
      attributes.read(static_cast<int>(row.row), row, input.text.line());
    }
    attributes.finish(input.text);
  } catch (const InputError& error) {
    const int node = static_cast<int>(input.text.line()) - 1;
    input.text.blame(layer.lines[node]);
    throw InputError(fmt::format("feature {}: {}", shown(scratch.nodes[node]), error.what()));
  }
  if (row.rounded)
    scratch.note(fmt::format("{}: demands are rounded to {} decimal places", input.text.name(), kMostDemandPlaces));
  if (!row.assumption().empty()) scratch.note(input.text.name() + ": " + row.assumption());
}

}  // namespace

std::vector<Place> read_places(LayerInput& input, const ReadOptions& options, Draft& draft) {
  if (draft.points.empty()) {
    throw InputError(
        "these are places, but the network has no coordinates to join them by; --format wkt reads a table's "
        "geometries");
  }
  const bool terminals = input.use == LayerUse::kTerminals;
  const Standing layer = read_standing(input, options, draft);
  const Roles roles = place_roles(layer.properties, input, options, draft);
  Draft scratch;
  name_features(layer, roles[Role::kNode], input, scratch);
  if (terminals) take_terminals(layer, roles, input, options, scratch);
  input.text.blame(0);

  std::vector<Place> places;
  places.reserve(layer.centres.size());
  for (int node = 0; node < scratch.nodes.size(); ++node)
    places.push_back({scratch.nodes[node], layer.centres[node], {}, !terminals});
  for (const auto& [node, demand] : scratch.terminals) places[node].demand = demand;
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

  bring_over(places, named_system(input, layer.system), input, layer.system.degrees_by_default, draft);
  check_near(places, draft, terminals && !options.map.max_drop.empty(),
             fmt::format("{} names the layer's coordinate system", layer_option(input.use, "crs")));
  return places;
}

}  // namespace treeroute
