#include "io/readers/node_table.hpp"

#include <fmt/format.h>

#include "io/csv/csv.hpp"
#include "io/draft/node_attributes.hpp"
#include "io/readers/readers.hpp"
#include "io/text/words.hpp"

namespace treeroute {
namespace {

/// The columns of a table in which each row is a node.
struct NodeTableColumns : NodeColumns {
  explicit NodeTableColumns(const Titles& titles)
      : NodeColumns(titles),
        id(find_column(titles, {"node", "nodes", "nodeid", "nodename", "id", "osmid", "vertex", "terminalid", "siteid",
                                "customerid", "name", "label", "site", "sitename", "customer", "location", "point"})) {
    if (id == kNone) id = find_column(titles, {"terminal", "terminals"});
    if (id == terminal) terminal = kNone;
    if (demand == kNone) demand = find_column_by_word(titles, {"demand", "load", "quantity", "qty"});
  }

  int score() const { return static_cast<int>(all().size()) + (id == kNone ? 0 : 1); }

  int id;
};

/// Checks the header, and finds the demands where no title says "demand".
NodeTableColumns settle_columns(const Titles& titles, const CsvTable& table, const TextInput& input, Draft& draft) {
  NodeTableColumns columns(titles);
  Titles others = titles;
  std::vector<int> used = columns.all();
  if (columns.id != kNone) used.push_back(columns.id);
  for (const int column : used) {
    check_unique(titles, column);
    others[column].clear();
  }
  if (columns.demand != kNone) {
    if (plain_title(titles[columns.demand]) != "demand") {
      draft.note(fmt::format("{}: the demands are column {}", input.name(), shown(titles[columns.demand])));
    }
    return columns;
  }
  if (titles.size() == 2 && used.size() == 1 && columns.id != kNone && table.holds_numbers(1 - columns.id)) {
    columns.demand = 1 - columns.id;
    draft.note(fmt::format("{}: the demands are column {}", input.name(), shown(titles[columns.demand])));
  } else if (!listed_titles(others).empty()) {
    draft.note(fmt::format("{}: no column is named 'demand', so each demand is 1; not read: {}", input.name(),
                           listed_titles(others)));
  }
  return columns;
}

Titles positional_titles(const TableLayout& layout, Titles titles, const TextInput& input, Draft& draft) {
  if (layout.width > titles.size()) {
    throw InputError(fmt::format("the table has {} columns and no header that names them; expected are {}",
                                 layout.width, listed_titles(titles)));
  }
  titles.resize(layout.width);
  if (layout.header == TableLayout::Header::kUnknown) {
    draft.note(fmt::format("{}: line {} is taken for a header, and its columns {} for {}", input.name(),
                           layout.first_line, listed_titles(layout.titles), listed_titles(titles)));
  }
  return titles;
}

bool is_totals_label(std::string_view name) {
  const std::string plain = plain_title(name);
  return plain == "total" || plain == "totals" || plain == "sum" || plain == "grandtotal" || plain == "subtotal";
}

}  // namespace

int points_header_score(const Titles& titles) {
  const NodeTableColumns columns(titles);
  return columns.x != kNone && columns.y != kNone ? columns.score() : 0;
}

void read_point_rows(CsvTable& table, TextInput& input, const ReadOptions& options, Draft& draft) {
  const TableLayout& layout = table.layout();
  const bool known = layout.header == TableLayout::Header::kKnown;
  const Titles titles = known ? layout.titles : positional_titles(layout, {"id", "x", "y", "demand"}, input, draft);
  if (titles.size() < 3 && !known) throw InputError("a table of points needs the columns id, x and y");
  const NodeTableColumns columns = settle_columns(titles, table, input, draft);
  if (columns.id == kNone) draft.note("no column is named 'id' or 'node', so the points are numbered from 1");
  NodeAttributes attributes(columns, NodeAttributes::Rows::kPoints, options, draft);
  std::vector<std::int64_t> lines;
  while (table.next()) {
    const int node =
        columns.id == kNone ? draft.add_node(std::to_string(lines.size() + 1)) : draft.add_node(table.name(columns.id));
    if (node < static_cast<int>(lines.size())) {
      throw InputError(fmt::format("point {} is listed here and on line {}", shown(draft.nodes[node]), lines[node]));
    }
    if (is_totals_label(table.text(columns.id))) throw InputError("this is a row of totals, not a point; remove it");
    lines.push_back(input.line());
    if (table.is_blank_in({columns.x, columns.y})) throw InputError("the coordinates are missing");
    attributes.read(node, table, input.line());
  }
  attributes.finish(input);
  draft.metric = Metric::of_points(draft.points, draft.geographic);
  draft.note("the table is read as points, and an edge costs " + draft.metric->description());
  if (!options.weight.empty()) draft.note("--weight has no effect on a table of points");
  if (draft.sinks.empty() && options.sink.empty() && options.terminals.empty() && !draft.terminals.empty()) {
    draft.note(fmt::format("the sink is the first point, {}; --sink chooses another",
                           shown(draft.nodes[draft.terminals[0].node])));
  }
}

Draft read_points_csv(TextInput& input, const ReadOptions& options) {
  Draft draft;
  const auto is_data = [](const Fields& row) {
    return row.size() >= 3 && is_local_number(row[1]) && is_local_number(row[2]);
  };
  CsvTable table(input, {points_header_score, is_data}, options, draft);
  read_point_rows(table, input, options, draft);
  return draft;
}

void read_terminals(TextInput& input, const ReadOptions& options, Draft& draft) {
  const auto header_score = [](const Titles& titles) {
    const NodeTableColumns columns(titles);
    return columns.id == kNone ? 0 : columns.score();
  };
  const auto is_data = [&](const Fields& row) {
    return draft.known_node(name_in_csv(row[0])) && (row.size() == 1 || is_local_number(row[1]));
  };
  CsvTable table(input, {header_score, is_data}, options, draft);
  const TableLayout& layout = table.layout();
  // A row that starts with a node's name is no header, but a terminal whose demand is faulty.
  if (layout.header == TableLayout::Header::kUnknown && draft.known_node(layout.titles[0])) {
    throw InputError(fmt::format("demand {} is not a number", shown(layout.titles[1])));
  }
  const bool known = layout.header == TableLayout::Header::kKnown;
  const Titles titles = known ? layout.titles : positional_titles(layout, {"node", "demand"}, input, draft);
  const NodeTableColumns columns = settle_columns(titles, table, input, draft);
  if (columns.kappa != kNone) draft.kappa.reset();
  if (columns.lambda != kNone) draft.lambda.reset();
  NodeAttributes attributes(columns, NodeAttributes::Rows::kReplacing, options, draft);
  std::vector<int> used = columns.all();
  used.push_back(columns.id);
  while (table.next()) {
    if (table.is_blank_in(used)) continue;
    attributes.read(draft.find_node(table.name(columns.id), "terminal"), table, input.line());
  }
  attributes.finish(input);
  if (draft.terminals.empty()) draft.note(input.name() + " lists no terminals");
}

}  // namespace treeroute
