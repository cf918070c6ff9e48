#include "io/readers/node_table.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/csv/csv.hpp"
#include "io/readers/readers.hpp"
#include "io/tables/node_attributes.hpp"
#include "io/text/numbers.hpp"

namespace treeroute {
namespace {

bool is_totals_label(std::string_view name) {
  const std::string plain = plain_title(name);
  return plain == "total" || plain == "totals" || plain == "sum" || plain == "grandtotal" || plain == "subtotal";
}

bool names_a_node(const Draft& draft, std::string_view field) {
  for (int naming = kNone; naming < static_cast<int>(draft.labels.size()); ++naming) {
    if (draft.meant_node(name_in_csv(field), naming)) return true;
  }
  return false;
}

TableShape terminals_shape(const ReadOptions& options, const Draft& draft) {
  const auto header_score = [choices = ColumnChoices(options)](const Titles& titles) {
    return terminals_header_score(titles, choices);
  };
  const auto is_data = [&draft, header_score](const Fields& row) {
    if (row.size() == 1) return names_a_node(draft, row[0]);
    const auto is_node = [&](const std::string& field) { return names_a_node(draft, field); };
    if (std::none_of(row.begin(), row.end(), is_node)) return false;
    return std::any_of(row.begin(), row.end(), is_local_number) || header_score(row) == 0;
  };
  return {header_score, is_data};
}

}  // namespace

TerminalTable::TerminalTable(TextInput& input, decltype(terminal_roles)& cast, const ReadOptions& options, Draft& draft)
    : CsvTable(input, terminals_shape(options, draft), options, draft),
      network_(draft),
      roles_(cast(sample(), options, draft)) {
  if (layout().header != TableLayout::Header::kUnknown || !roles_.has(Role::kNode)) return;
  draft.note(fmt::format("{}: line {} is taken for a header", input.name(), layout().first_line));
}

void read_point_rows(CsvTable& table, const Roles& roles, TextInput& input, const ReadOptions& options, Draft& draft) {
  const int id = roles[Role::kNode];
  if (id == kNone) draft.note("no column is named 'id' or 'node', so the points are numbered from 1");
  NodeAttributes attributes(roles, NodeAttributes::Rows::kPoints, options, draft);
  while (table.next()) {
    const int node =
        id == kNone ? draft.add_node(std::to_string(draft.nodes.size() + 1)) : draft.add_node(table.name(id));
    if (is_totals_label(table.text(id))) throw InputError("this is a row of totals, not a point; remove it");
    if (is_missing_value(table.text(roles.east())) && is_missing_value(table.text(roles.north()))) {
      throw InputError("the coordinates are missing");
    }
    attributes.read(node, table, input.line());
  }
  attributes.finish(input);
  input.blame(0);
  check_not_degrees(draft);
  draft.metric = draft.measure_points();
  draft.note("the table is read as points, and an edge costs " + draft.metric->description());
  if (!options.weight.empty()) draft.note("--weight has no effect on a table of points");
}

Draft read_points_csv(TextInput& input, const ReadOptions& options) {
  Draft draft;
  const auto header_score = [choices = ColumnChoices(options)](const Titles& titles) {
    return points_header_score(titles, choices);
  };
  const auto is_data = [](const Fields& row) { return std::count_if(row.begin(), row.end(), is_local_number) >= 2; };
  CsvTable table(input, {header_score, is_data}, options, draft);
  read_point_rows(table, point_roles(table.sample(), options, draft), input, options, draft);
  return draft;
}

void read_terminals(TextInput& input, const ReadOptions& options, Draft& draft) {
  TerminalTable table(input, terminal_roles, options, draft);
  const Roles& roles = table.roles();
  if (!roles.has(Role::kNode)) throw InputError("no column holds nodes of the network; --columns node=TITLE names one");
  if (roles.has(Role::kKappa)) draft.kappa.reset();
  if (roles.has(Role::kLambda)) draft.lambda.reset();
  NodeAttributes attributes(roles, NodeAttributes::Rows::kReplacing, options, draft);
  const std::vector<int> used = roles.used();
  while (table.next()) {
    if (!table.is_blank_in(used)) attributes.read(table.node(), table, input.line());
  }
  attributes.finish(input);
  if (draft.terminals.empty()) draft.note(as_warning(input.name() + " lists no terminals"));
}

}  // namespace treeroute
