#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "io/roles/casting.hpp"
#include "io/roles/titles/vocabulary.hpp"

namespace treeroute {
namespace {

/// Columns of yes and no under a title such as "is_substation" or "customer".
void cast_marks(Casting& casting) {
  for (const int column : casting.free_columns()) {
    const std::string plain = plain_title(casting.titles[column]);
    const bool asks = plain.substr(0, 2) == "is";
    const NodeKind kind = node_kind(plain.substr(asks ? 2 : 0));
    if (kind <= NodeKind::kNoRole || !casting.values(column).marks) continue;
    if (kind >= NodeKind::kStation && (asks || casting.values(column).distinct > 1)) {
      casting.give(Role::kSink, column, "its title, over yes and no");
    }
    if (kind == NodeKind::kCustomer && asks) casting.give(Role::kTerminal, column, "its title, over yes and no");
  }
}

/// For a table whose rows are all wanted, so that a demand may go by other names.
void cast_table_demand(Casting& casting) {
  const Titles& titles = casting.titles;
  cast_demand(casting);
  std::vector<int> others;
  bool numbered = false;
  for (const int column : casting.free_columns()) {
    const bool counts = is_identifier_title(titles[column]) || casting.values(column).counts_rows;
    const bool row_number = casting.sample.has_header() ? counts && !is_quantity_title(titles[column])
                                                        : column < casting.roles[Role::kNode];
    if (!row_number) others.push_back(column);
    numbered = numbered || (row_number && !titles[column].empty());
  }
  const bool alone = others.size() == 1 && casting.roles.used().size() == 1 && casting.roles.has(Role::kNode);
  if (!casting.sample.has_header() && !casting.settled(Role::kDemand) && !others.empty()) {
    if (others.size() > 1) {
      throw InputError(
          fmt::format("the table has {} columns and no header that names them; --columns node=N,demand=N "
                      "gives their numbers",
                      casting.roles.width));
    }
    casting.give(Role::kDemand, others[0], "it is the only other column");
  } else if (alone && casting.values(others[0]).numeric() && (!numbered || is_quantity_title(titles[others[0]]))) {
    casting.give(Role::kDemand, others[0], "it is the only other column");
  }
  const int demand = casting.roles[Role::kDemand];
  if (!casting.choices[Role::kDemand].empty() || !casting.sample.has_header()) return;
  if (demand != kNone && plain_title(titles[demand]) != "demand") {
    casting.note(fmt::format("the demands are column {}", casting.called(demand)));
  } else if (const std::string rest = listed_titles(casting.free_titles()); demand == kNone && !rest.empty()) {
    casting.note(fmt::format("no column is named 'demand', so each demand is 1; not read: {}", rest));
  }
}

/// "terminal" is the title of the nodes where nothing else is, and otherwise of marks.
bool terminal_names_nodes(const Titles& titles) {
  return std::none_of(titles.begin(), titles.end(),
                      [](const std::string& title) {
                        return is_only_a_node_title(title) && plain_title(title).substr(0, 8) != "terminal";
                      }) &&
         find_column(titles, {"terminalid"}) == kNone;
}

/// Marks are yes and no, or an order from 1. Other numbers under "terminal" may be the nodes, beside a row's own id.
bool terminal_may_hold_nodes(Casting& casting) {
  const int column = find_column(casting.titles, {"terminal"});
  if (column == kNone || casting.values(column).marks || !casting.values(column).all_distinct()) return false;
  for (std::size_t row = 0; row < casting.sample.rows.size(); ++row) {
    if (try_mark(casting.sample.cell(row, column)).value_or(kInfinity) > casting.values(column).filled) return true;
  }
  return false;
}

int understood_node_titles(const Titles& titles) {
  int count = std::any_of(titles.begin(), titles.end(), is_only_a_node_title) ? 1 : 0;
  const auto says_demand = [](const std::string& title) { return demand_fit(title) != TitleFit::kUnrelated; };
  count += std::any_of(titles.begin(), titles.end(), says_demand) ? 1 : 0;
  for (const std::string_view name : {"sink", "role", "type", "kind", "kappa", "lambda", "coords"}) {
    count += find_column(titles, {name}) == kNone ? 0 : 1;
  }
  return count;
}

}  // namespace

void cast_sink_terms(Casting& casting, bool strict) {
  casting.obey_terms({Role::kOpening, Role::kSupply, Role::kFeeders}, strict);
}

void cast_node_attributes(Casting& casting, bool strict) {
  casting.obey({Role::kDemand, Role::kKind, Role::kTerminal, Role::kSink, Role::kX, Role::kY, Role::kLon, Role::kLat,
                Role::kPosition, Role::kKappa, Role::kLambda, Role::kScope},
               strict);
  cast_plain_demand(casting);
  casting.obey_terms({Role::kPrize}, strict);
  // Beside a file of sinks, a title such as "kw" means the terminals' own column here.
  const bool sinks_follow = !casting.options.map.sinks_file.empty();
  if (!sinks_follow || casting.subject != "terminals") cast_sink_terms(casting, strict && !sinks_follow);
  casting.give_by_title(Role::kSink, {"sink", "issink", "isdepot", "isroot"});
  casting.give_by_title(Role::kKappa, {"kappa"});
  casting.give_by_title(Role::kLambda, {"lambda"});
  casting.give_by_title(Role::kScope, {"scope"});
  cast_position(casting);
  doubt_plane(casting);
}

void cast_kind(Casting& casting) {
  casting.give_by_title(Role::kTerminal, {"terminal", "isterminal"});
  cast_marks(casting);
  const int titled = find_column(casting.free_titles(), {"role", "type", "kind"});
  std::vector<int> columns = casting.free_columns();
  std::stable_partition(columns.begin(), columns.end(), [&](int column) { return column == titled; });
  for (const int column : columns) {
    if (casting.settled(Role::kKind) || casting.values(column).numeric()) continue;
    std::set<std::string_view> words;
    for (std::size_t row = 0; row < casting.sample.rows.size(); ++row) words.insert(casting.sample.cell(row, column));
    std::set<NodeKind> kinds;
    for (const std::string_view word : words) kinds.insert(node_kind(word));
    kinds.erase(NodeKind::kNoRole);
    const bool all_known = kinds.erase(NodeKind::kUnknown) == 0;
    // Names and remarks hold such words too, but seldom repeat.
    const bool by_words = kinds.size() >= 2 && (all_known || !casting.values(column).all_distinct()) &&
                          identifier_rank(casting.titles[column]) == kNone;
    if (by_words || (!kinds.empty() && is_kind_title(casting.titles[column]))) {
      casting.give(Role::kKind, column, "it holds words such as depot, junction or customer");
    }
  }
  casting.give(Role::kKind, titled, "its title");
}

void cast_points(Casting& casting) {
  casting.subject = "points";
  const bool last = !casting.options.has_terminals_table();
  casting.obey({Role::kNode}, last);
  casting.obey({Role::kX, Role::kY, Role::kLon, Role::kLat}, last || !casting.sample.has_header());
  cast_node_attributes(casting, last);
  if (casting.roles.east() == kNone) {
    const std::vector<int> columns = casting.free_columns();
    const std::size_t first = casting.settled(Role::kNode) ? 0 : 1;
    if (columns.size() < first + 2) throw InputError("a table of points needs the columns id, x and y");
    casting.give(Role::kNode, columns[0], "its place");
    casting.give(Role::kX, columns[first], "its place");
    casting.give(Role::kY, columns[first + 1], "its place");
    doubt_plane(casting);
    if (columns.size() == first + 3) casting.give(Role::kDemand, columns.back(), "its place");
    if (casting.sample.has_header())
      casting.note(fmt::format("{} are taken for id, x, y and demand", listed_titles(casting.titles)));
  }
  if (!terminal_names_nodes(casting.titles)) casting.give_by_title(Role::kTerminal, {"terminal"});
  cast_identifier(casting);
  if (!casting.sample.has_header() && casting.is_free(0)) casting.give(Role::kNode, 0, "its place");
  cast_kind(casting);
  cast_table_demand(casting);
}

Roles point_roles(const TableSample& sample, const ReadOptions& options, Draft& draft) {
  Casting casting(sample, "points", options, draft);
  cast_points(casting);
  return casting.roles;
}

Roles terminal_roles(const TableSample& sample, const ReadOptions& options, Draft& draft) {
  Casting casting(sample, "terminals", options, draft);
  casting.obey({Role::kNode}, true);
  cast_node_attributes(casting, true);
  if (!terminal_names_nodes(sample.titles) && !terminal_may_hold_nodes(casting))
    casting.give_by_title(Role::kTerminal, {"terminal"});
  if (!sample.titles.empty()) cast_network_node(casting);
  cast_kind(casting);
  cast_table_demand(casting);
  return casting.roles;
}

Roles sink_roles(const TableSample& sample, const ReadOptions& options, Draft& draft) {
  Casting casting(sample, "sinks", options, draft);
  cast_sink_terms(casting, true);
  if (!sample.titles.empty()) cast_network_node(casting);
  return casting.roles;
}

Roles node_attribute_roles(const TableSample& sample, const ReadOptions& options, Draft& draft) {
  Casting casting(sample, "nodes", options, draft);
  casting.obey({Role::kLabel}, true);
  cast_node_attributes(casting, !options.has_terminals_table());
  cast_kind(casting);
  return casting.roles;
}

int points_header_score(const Titles& titles, const ColumnChoices& choices) {
  return has_position_titles(titles, choices) ? 2 + understood_node_titles(titles) : 0;
}

int terminals_header_score(const Titles& titles, const ColumnChoices& choices) {
  bool named = std::any_of(titles.begin(), titles.end(), is_only_a_node_title);
  for (const Role role : {Role::kNode, Role::kPrize, Role::kOpening, Role::kSupply, Role::kFeeders})
    named = named || find_title(titles, choices[role]) != kNone;
  return std::max(named ? understood_node_titles(titles) + choices.matches(titles) : 0,
                  points_header_score(titles, choices));
}

}  // namespace treeroute
