#include <fmt/format.h>

#include <algorithm>

#include "io/csv/csv.hpp"
#include "io/maps/files/open_layer.hpp"
#include "io/maps/layers/table_layer.hpp"
#include "io/maps/places/places.hpp"
#include "io/maps/tuning.hpp"
#include "io/roles/casting.hpp"
#include "io/roles/titles/vocabulary.hpp"
#include "io/text/numbers.hpp"
#include "io/text/words.hpp"
#include "support/ranges.hpp"

namespace treeroute {
namespace {

/// A column read as the draft's nodes.
struct NamedNodes {
  int column = kNone;
  /// By row of the sample, and kNone where the name is no node.
  std::vector<int> nodes;
  std::size_t hits = 0;
};

NamedNodes named_nodes(const TableSample& sample, int column, const Draft& draft) {
  NamedNodes best;
  for (int naming = kNone; naming < static_cast<int>(draft.labels.size()); ++naming) {
    NamedNodes named{column, {}, 0};
    for (std::size_t row = 0; row < sample.rows.size(); ++row) {
      named.nodes.push_back(draft.meant_node(name_in_csv(sample.cell(row, column)), naming).value_or(kNone));
      named.hits += named.nodes.back() == kNone ? 0 : 1;
    }
    if (named.hits > best.hits) best = std::move(named);
  }
  return best;
}

Point place_in_row(const TableSample& sample, std::size_t row, int geometry, const Roles& roles) {
  if (geometry == kNone) {
    const auto number = [&](int column) {
      std::string text(sample.cell(row, column));
      std::replace(text.begin(), text.end(), ',', '.');
      return try_number(text).value_or(NAN);
    };
    return {number(roles.east()), number(roles.north())};
  }
  MapShape shape;
  if (looks_like_wkt(sample.cell(row, geometry))) read_wkt(sample.cell(row, geometry), shape);
  return centre_of(shape).value_or(Point());
}

/// True if most rows stand about as near to the node that they name as to any. So do rows in another system.
bool stand_at_their_nodes(const TableSample& sample, const NamedNodes& named, int geometry, const Roles& roles,
                          const Draft& draft) {
  int votes = 0;
  for (std::size_t row = 0; row < std::min(kMapTuning.rows_to_measure, sample.rows.size()); ++row) {
    const Point place = place_in_row(sample, row, geometry, roles);
    if (named.nodes[row] == kNone || !place.known() || !draft.points[named.nodes[row]].known()) continue;
    const auto distance = [&](const Point& point) { return std::hypot(point.x - place.x, point.y - place.y); };
    const double own = distance(draft.points[named.nodes[row]]);
    const auto far_nearer = [&](const Point& point) { return 2 * distance(point) < own; };
    votes += std::any_of(draft.points.begin(), draft.points.end(), far_nearer) ? -1 : 1;
  }
  return votes >= 0;
}

}  // namespace

bool gives_places(LayerInput& input, const ReadOptions& options, const Draft& draft) {
  if (!map_format(input).empty()) return true;
  const TableSample sample = find_layout(input.text, layer_shape(options)).sample;
  const int geometry = geometry_column(sample);
  const Roles roles = position_roles(sample, options);
  if (geometry == kNone && roles.east() == kNone) return false;
  if (draft.street_map) return true;

  const ColumnChoices choices(options);
  const bool chose_place = !choices[Role::kLon].empty() || !choices[Role::kX].empty();
  if (!draft.points.empty() && (choices[Role::kNode] == "none" || !input.options.crs.empty())) return true;
  const int chosen = find_title(sample.titles, choices[Role::kNode]);
  const std::vector<int> used = roles.used();
  NamedNodes doubtful;
  for (int column = 0; column < static_cast<int>(sample.titles.size()); ++column) {
    if (column == geometry || among(used, column)) continue;
    const NodeTitle title = node_title(sample.titles[column]);
    const bool may_be_chance = title < NodeTitle::kIdentifier && ColumnValues(sample, column).numeric();
    if (chosen == kNone ? may_be_chance : column != chosen) continue;
    const NamedNodes named = named_nodes(sample, column, draft);
    if (2 * named.hits < sample.rows.size() || named.hits == 0) continue;
    const bool says_node = title >= NodeTitle::kNodeWord || column == chosen;
    if (draft.points.empty() || draft.metric || (says_node && !chose_place)) return false;
    // A row that names a node which has no place gives it one.
    if (stand_at_their_nodes(sample, named, geometry, roles, draft)) return false;
    if (named.hits == sample.rows.size()) doubtful = named;
  }
  if (draft.points.empty()) return geometry != kNone;
  if (doubtful.column == kNone || chose_place || input.use == LayerUse::kSinks) return true;
  const std::string& title = sample.titles[doubtful.column];
  ask(fmt::format("{} holds nodes of the network, but the rows' coordinates lie elsewhere", shown(title)),
      {{"the nodes", "--columns " + shell_quoted("node=" + title)}, {"the coordinates", "--columns node=none"}});
}

}  // namespace treeroute
