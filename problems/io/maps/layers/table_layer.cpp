#include "io/maps/layers/table_layer.hpp"

#include <algorithm>

#include "io/roles/casting.hpp"
#include "io/roles/titles/vocabulary.hpp"
#include "io/text/numbers.hpp"
#include "io/text/words.hpp"
#include "support/ranges.hpp"

namespace treeroute {
namespace {

bool is_geometry_title(const std::string& title) {
  return find_column({title}, {"wkt", "geometry", "geom", "thegeom", "shape", "wktgeom", "geomwkt", "stastext"}) !=
         kNone;
}

LayerSystem read_table_features(LayerInput& input, const ReadOptions& options, Draft& draft,
                                const FeatureHandler& handle) {
  CsvTable table(input.text, layer_shape(options), options, draft);
  const Titles& titles = table.sample().titles;
  const int geometry = geometry_column(table.sample());
  const Roles roles = geometry == kNone ? position_roles(table.sample(), options) : Roles();
  if (geometry == kNone && (roles.east() == kNone || wants_lines(input.use))) {
    throw InputError("no column holds geometries in well-known text, such as \"LINESTRING (0 0, 30 40)\"");
  }
  // Streets are taken one at a time, so here the whole column can still show how it spells its numbers.
  std::vector<int> numeric;
  for (const Role role : {Role::kWeight, Role::kTrench, Role::kBuilt}) {
    if (input.use == LayerUse::kEdges) numeric.push_back(find_title(titles, ColumnChoices(options)[role]));
  }
  LayerSystem system{roles.geographic() ? kDegreesCode : "", false, table.layout().separator};
  Feature feature;
  while (table.next()) {
    feature.shape.clear();
    feature.properties.clear();
    ++feature.number;
    if (!is_missing_value(table.text(geometry))) {
      const std::string code = read_wkt(table.text(geometry), feature.shape);
      if (!code.empty()) system.named = common_system(system.named, code);
    } else if (!is_missing_value(table.text(roles.east())) || !is_missing_value(table.text(roles.north()))) {
      ShapeBuilder builder(feature.shape);
      builder.open();
      for (const int column : {roles.east(), roles.north()})
        builder.number(parse_real(table.number(column), "coordinate"));
      builder.close();
      builder.finish("point");
    }
    for (int column = 0; column < static_cast<int>(titles.size()); ++column) {
      const bool is_number = among(numeric, column);
      const std::string_view text = is_number ? table.number(column) : table.name(column);
      if (column == geometry || text.empty()) continue;
      feature.properties.push_back(
          {titles[column].empty() ? std::to_string(column + 1) : titles[column], std::string(text), is_number});
    }
    handle(feature);
  }
  input.text.blame(0);
  return system;
}

}  // namespace

TableShape layer_shape(const ReadOptions& options) {
  const auto header_score = [choices = ColumnChoices(options)](const Titles& titles) {
    if (std::any_of(titles.begin(), titles.end(), looks_like_wkt)) return 0;
    return std::any_of(titles.begin(), titles.end(), is_geometry_title) ? 3 : points_header_score(titles, choices);
  };
  // A field that a wrong separator has cut from a geometry lacks its last bracket.
  const auto is_data = [](const Fields& row) {
    return std::any_of(row.begin(), row.end(),
                       [](const std::string& field) { return looks_like_wkt(field) && field.back() == ')'; });
  };
  return {header_score, is_data};
}

int geometry_column(const TableSample& sample) {
  constexpr std::size_t kRowsToSearch = 20;
  int found = kNone;
  for (std::size_t row = 0; row < std::min(kRowsToSearch, sample.rows.size()); ++row) {
    for (int column = 0; column < static_cast<int>(std::min(sample.rows[row].size(), sample.titles.size())); ++column) {
      if (!looks_like_wkt(sample.cell(row, column))) continue;
      if (is_geometry_title(sample.titles[column])) return column;
      if (found == kNone) found = column;
    }
  }
  return found;
}

Roles position_roles(const TableSample& sample, const ReadOptions& options) {
  ReadOptions unreported = options;
  unreported.report = nullptr;
  Draft unused;
  Casting casting(sample, "places", unreported, unused);
  casting.obey({Role::kX, Role::kY, Role::kLon, Role::kLat}, !sample.has_header());
  cast_node_attributes(casting, false);
  return casting.roles;
}

bool is_table_of_shapes(TextInput& input, const ReadOptions& options) {
  const std::string start = lower_case(input.peek());
  const bool has_lines = start.find("linestring") != std::string::npos;
  if (!has_lines && start.find("point") == std::string::npos) return false;
  const TableSample sample = find_layout(input, layer_shape(options)).sample;
  const ColumnChoices choices(options);
  if (geometry_column(sample) == kNone || !choices[Role::kFrom].empty()) return false;
  const std::vector<TitledEnds> ends = titled_ends(sample.titles);
  if (!has_lines) return ends.empty() && !has_position_titles(sample.titles, choices);
  const bool weighted =
      !choices[Role::kWeight].empty() || !options.missing_weight.empty() ||
      std::any_of(sample.titles.begin(), sample.titles.end(), [](auto& title) { return weight_rank(title) != kNone; });
  return ends.empty() || !ends.front().certain || !weighted || !options.map.sinks_at.empty();
}

FeatureStream table_features(LayerInput& input, const ReadOptions& options, Draft& draft) {
  return [&](const FeatureHandler& handle) { return read_table_features(input, options, draft, handle); };
}

}  // namespace treeroute
