#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "io/roles/casting.hpp"
#include "io/roles/titles/vocabulary.hpp"
#include "io/text/numbers.hpp"

namespace treeroute {
namespace {

/// In a path of three nodes a third of the names are in both columns, and in larger networks mostly more. A column of
/// costs meets a column of names by chance alone.
constexpr double kSharedNames = 0.2;
/// Real networks have a few loops.
constexpr double kMostLoops = 0.1;
/// Ends stand early in a row, and each pair that is tried costs a pass over the sample.
constexpr std::size_t kMostEndCandidates = 16;

/// Two columns as the ends of edges.
struct EndPair : EndsValues {
  EndPair(Casting& casting, int first, int second)
      : EndsValues(casting.sample, first, second), from(first), to(second) {
    const ColumnValues& left = casting.values(from);
    const ColumnValues& right = casting.values(to);
    const bool words = !left.numeric() && !right.numeric();
    const bool alike = shared > 0 || (left.numeric() == right.numeric() && left.measures + right.measures == 0);
    const bool few_loops = loops <= std::max(kMostLoops, 1.5 / static_cast<double>(casting.sample.rows.size()));
    plausible = alike && (!casting.sample.whole || (few_loops && (connected || shared >= kSharedNames)));
    convincing = loops <= kMostLoops && (casting.sample.whole ? connected && (words || shared >= kSharedNames) : alike);
  }

  int from;
  int to;
  bool plausible;
  bool convincing;
};

void give_ends(Casting& casting, int from, int to, const std::string& why) {
  casting.give(Role::kFrom, from, why);
  casting.give(Role::kTo, to, why);
}

bool cast_joined_ends(Casting& casting) {
  const TableSample& sample = casting.sample;
  const int link = find_column(casting.titles, {"interaction", "sharedinteraction"});
  for (const std::string_view name : {"name", "sharedname"}) {
    const int column = find_column(casting.free_titles(), {name});
    bool splits = column != kNone && !sample.rows.empty();
    for (std::size_t row = 0; splits && row < sample.rows.size(); ++row) {
      splits = split_ends(sample.cell(row, column), sample.cell(row, link)).has_value();
    }
    if (splits) casting.give(Role::kEnds, column, "each value names two nodes, as Cytoscape's do");
  }
  return casting.roles.has(Role::kEnds);
}

/// The columns whose titles and values do not rule them out.
std::vector<int> end_candidates(Casting& casting) {
  std::vector<int> columns;
  for (const int column : casting.free_columns()) {
    const std::string& title = casting.titles[column];
    const NodeTitle says = node_title(title);
    const bool measure = weight_rank(title) != kNone || is_rate_title(title) || is_property_title(title);
    const bool numbers_rows = column == 0 && says == NodeTitle::kRowNumber && casting.values(column).rises;
    if (casting.sample.has_header() && (measure || (numbers_rows && casting.roles.width > 3))) continue;
    const bool blank = std::all_of(casting.sample.rows.begin(), casting.sample.rows.end(), [&](const Fields& row) {
      return column >= static_cast<int>(row.size()) || row[column].empty();
    });
    if (!blank) columns.push_back(column);
    if (columns.size() == kMostEndCandidates) break;
  }
  return columns;
}

/// The neighbouring columns, after the first two, that make the best network and leave numbers for its weights.
std::optional<EndPair> rival_ends(Casting& casting, const std::vector<int>& columns) {
  std::optional<EndPair> best;
  for (std::size_t at = 1; at + 1 < columns.size(); ++at) {
    const EndPair pair(casting, columns[at], columns[at + 1]);
    bool weighted = casting.roles.has(Role::kWeight) || !casting.options.missing_weight.empty();
    for (const int column : casting.free_columns()) {
      weighted = weighted || (column != pair.from && column != pair.to && casting.values(column).numeric() &&
                              !casting.values(column).counts_rows);
    }
    if (!weighted || !pair.convincing) continue;
    if (!best || (casting.sample.whole && pair.shared > best->shared)) best = pair;
  }
  return best;
}

Reading reading_of(const Casting& casting, const EndPair& pair) {
  return {fmt::format("edges from {} to {}", casting.called(pair.from), casting.called(pair.to)),
          casting.option({{Role::kFrom, pair.from}, {Role::kTo, pair.to}})};
}

[[noreturn]] void refuse_table(const Casting& casting) {
  const TableSample& sample = casting.sample;
  throw InputError(fmt::format(
      "the format is not recognised: {} is neither a header such as from,to,cost or id,x,y nor an edge with a numeric "
      "weight; --columns from=TITLE,to=TITLE names the ends, and --format another format",
      listed_titles(sample.has_header() || sample.rows.empty() ? sample.titles : sample.rows[0])));
}

/// False for prose, and for a table of something else.
bool may_be_edge_list(Casting& casting) {
  const TableSample& sample = casting.sample;
  if (sample.rows.empty() || casting.roles.width < 2) return false;
  if (sample.has_header()) {
    return find_column(casting.titles, {"demand", "demands", "terminal", "lat", "lon", "latitude", "kappa"}) == kNone;
  }
  if (casting.roles.width == 2) return find_column(sample.rows[0], {"cost", "weight", "length", "demand"}) == kNone;
  const std::vector<int> columns = casting.free_columns();
  return casting.roles.has(Role::kWeight) ||
         std::any_of(columns.begin(), columns.end(), [&](int column) { return casting.values(column).numbers > 0; });
}

/// Some files start with the numbers of nodes, edges and terminals, which look like an edge.
void check_first_row_is_edge(const Casting& casting) {
  const std::vector<Fields>& rows = casting.sample.rows;
  if (casting.sample.has_header() || !casting.sample.whole || rows[0].size() != 3) return;
  const std::int64_t edges = plain_digits(rows[0][1]);
  if (edges < 3 || (edges + 1 != rows.size() && edges + 2 != rows.size())) return;
  std::set<std::string_view> names;
  for (std::int64_t row = 1; row <= edges; ++row)
    names.insert({casting.sample.cell(row, 0), casting.sample.cell(row, 1)});
  if (plain_digits(rows[0][0]) != names.size() || rows[0][0] == rows[0][1]) return;
  ask("the first line may be an edge, or the numbers of nodes and edges",
      {{"an edge", casting.option({{Role::kFrom, 0}, {Role::kTo, 1}})}, {"those numbers", "remove its third number"}});
}

}  // namespace

bool cast_titled_ends(Casting& casting) {
  Roles& roles = casting.roles;
  casting.obey({Role::kFrom, Role::kTo, Role::kEnds}, true);
  if (roles.has(Role::kEnds) || (roles.has(Role::kFrom) && roles.has(Role::kTo))) return true;
  for (const TitledEnds& ends : titled_ends(casting.titles)) {
    const auto open = [&](Role role, int column) {
      return roles.has(role) ? roles[role] == column : casting.is_free(column);
    };
    if (!ends.certain || !open(Role::kFrom, ends.from) || !open(Role::kTo, ends.to)) continue;
    give_ends(casting, ends.from, ends.to, "its title");
    return true;
  }
  if (roles.has(Role::kFrom) || roles.has(Role::kTo)) throw InputError("--columns must name both from and to");
  return cast_joined_ends(casting);
}

void cast_untitled_ends(Casting& casting) {
  if (!may_be_edge_list(casting)) refuse_table(casting);
  check_first_row_is_edge(casting);
  for (const TitledEnds& ends : titled_ends(casting.free_titles())) {
    const EndPair pair(casting, ends.from, ends.to);
    if (pair.plausible)
      return give_ends(casting, ends.from, ends.to, "the two titles make a pair, and the values a network");
  }
  const std::vector<int> columns = end_candidates(casting);
  if (columns.size() < 2) refuse_table(casting);
  const EndPair usual(casting, columns[0], columns[1]);
  const std::optional<EndPair> rival = rival_ends(casting, columns);
  const ColumnValues& first = casting.values(usual.from);
  const bool may_number_rows = first.counts_rows && casting.roles.width > 3;
  const std::string& title = casting.titles[usual.from];
  const bool numbers_rows =
      casting.sample.has_header()
          ? casting.roles.width > 3 && first.all_distinct() && (is_edge_title(title) || is_identifier_title(title))
          : may_number_rows && casting.roles.width == 4 && !casting.roles.has(Role::kWeight);
  if (rival && (!usual.plausible || numbers_rows || (usual.loops > 0 && may_number_rows))) {
    return give_ends(casting, rival->from, rival->to, "the two columns share their names, and form a network");
  }
  if (rival && (may_number_rows || (casting.sample.whole && !usual.connected && rival->shared > usual.shared))) {
    ask("two pairs of columns may be the ends of the edges", {reading_of(casting, usual), reading_of(casting, *rival)});
  }
  const bool doubtful = !usual.plausible || (casting.sample.whole && !usual.connected && first.counts_rows);
  if (doubtful && columns.size() >= 3 && first.filled >= 3 && first.all_distinct() &&
      casting.values(columns[1]).numeric() && casting.values(columns[2]).numeric()) {
    ask("the rows look more like points than like edges",
        {{fmt::format("points at {} and {}", casting.called(columns[1]), casting.called(columns[2])),
          casting.sample.has_header()
              ? casting.option({{Role::kNode, columns[0]}, {Role::kX, columns[1]}, {Role::kY, columns[2]}})
              : "--format points"},
         reading_of(casting, usual)});
  }
  if (!usual.plausible && columns.size() > 3 && casting.sample.has_header() && !casting.roles.has(Role::kWeight))
    refuse_table(casting);
  give_ends(casting, usual.from, usual.to, "the first two columns that can hold nodes");
}

}  // namespace treeroute
