#include "io/draft/node_attributes.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/text/numbers.hpp"
#include "io/text/words.hpp"

namespace treeroute {
namespace {

bool is_one_of(std::string_view word, std::initializer_list<std::string_view> keywords) {
  return std::any_of(keywords.begin(), keywords.end(), [&](auto keyword) { return is_keyword(word, keyword); });
}

/// 0 for no, and otherwise 1 or the number that stands for yes.
double parse_mark(std::string_view text, std::string_view what) {
  if (text.empty() || is_one_of(text, {"false", "no", "n"})) return 0;
  if (is_one_of(text, {"true", "yes", "y", "x"})) return 1;
  const double value = try_number(text).value_or(-1);
  if (value >= 0) return value;
  throw InputError(fmt::format("{} is {}, where true, false or a number is expected", what, shown(text)));
}

Point parse_pair(std::string_view text) {
  std::string spaced(text);
  std::replace_if(
      spaced.begin(), spaced.end(), [](char c) { return std::string_view("()[],").find(c) < 5; }, ' ');
  Words words(spaced);
  const Point point{try_number(words.next()).value_or(NAN), try_number(words.next()).value_or(NAN)};
  return words.done() ? point : Point();
}

}  // namespace

NodeColumns::NodeColumns(const Titles& titles)
    : terminal(find_column(titles, {"terminal", "isterminal"})),
      demand(find_column(titles, {"demand", "demands"})),
      sink(find_column(titles, {"sink", "issink", "isdepot", "isroot"})),
      role(find_column(titles, {"role", "type", "kind"})),
      x(find_column(titles, {"lon", "longitude", "lng", "long"})),
      y(find_column(titles, {"lat", "latitude"})),
      pair(find_column(titles, {"coords", "coordinates", "coord", "pos"})),
      kappa(find_column(titles, {"kappa"})),
      lambda(find_column(titles, {"lambda"})),
      scope(find_column(titles, {"scope"})),
      geographic(x != kNone && y != kNone) {
  if (!geographic) {
    x = find_column(titles, {"x", "xcoord", "xcoordinate", "coordinatesx", "easting"});
    y = find_column(titles, {"y", "ycoord", "ycoordinate", "coordinatesy", "northing"});
  }
  if (x != kNone && y != kNone) pair = kNone;
}

std::vector<int> NodeColumns::all() const {
  std::vector<int> columns{terminal, demand, sink, role, x, y, pair, kappa, lambda, scope};
  columns.erase(std::remove(columns.begin(), columns.end(), kNone), columns.end());
  return columns;
}

NodeAttributes::NodeAttributes(const NodeColumns& columns, Rows rows, const ReadOptions& options, Draft& draft)
    : columns_(columns),
      rows_(rows),
      draft_(draft),
      takes_terminals_(rows == Rows::kReplacing || options.terminals.empty()),
      sink_is_given_(!options.sink.empty()),
      takes_positions_(columns.has_position() && (draft.points.empty() || draft.geographic == columns.geographic)) {
  if (takes_positions_) draft.geographic = columns.geographic;
}

void NodeAttributes::read(int node, Row& row, std::int64_t line) {
  const bool is_sink = read_sink(node, row, line);
  if (takes_terminals_) read_terminal(node, row, line, is_sink);
  if (takes_positions_) read_position(node, row);
  if (!row.text(columns_.kappa).empty()) draft_.set_attribute("kappa", row.number(columns_.kappa));
  if (!row.text(columns_.lambda).empty()) draft_.set_attribute("lambda", row.number(columns_.lambda));
}

bool NodeAttributes::read_sink(int node, const Row& row, std::int64_t line) {
  const bool has_role = is_one_of(row.text(columns_.role), {"sink", "depot", "root"});
  if (!has_role && parse_mark(row.text(columns_.sink), "the sink mark") == 0) return false;
  if (sink_line_ != 0 && draft_.sinks != std::vector{node}) {
    if (sink_is_given_) return true;
    throw InputError(fmt::format("a second sink, after that of line {}; --sink chooses one", sink_line_));
  }
  draft_.sinks = {node};
  sink_line_ = line;
  return true;
}

void NodeAttributes::read_terminal(int node, Row& row, std::int64_t line, bool is_sink) {
  const std::string_view text = row.number(columns_.demand);
  const std::optional<Decimal> demand = text.empty() ? std::nullopt : std::optional(parse_demand(text));
  const bool positive = demand && !demand->is_zero();
  double rank = 1;
  if (columns_.terminal != kNone) {
    rank = parse_mark(row.text(columns_.terminal), "the terminal mark");
    if (rank == 0 && positive) draft_.note("the demands of nodes that are not marked as terminals are ignored");
  } else if (rows_ == Rows::kNodes) {
    rank = positive ? 1 : 0;
    has_zero_demands_ = has_zero_demands_ || (demand && !positive && !is_sink);
  }
  if (rank == 0) return;
  if (!demand && columns_.demand != kNone) {
    if (is_sink) return;
    if (rows_ != Rows::kNodes) throw InputError("the demand is missing");
    draft_.note("terminals that have no demand get demand 1");
  }
  ranked_.push_back({rank, {node, demand, line}});
}

void NodeAttributes::read_position(int node, Row& row) {
  const bool paired = columns_.pair != kNone;
  const bool blank = row.text(paired ? columns_.pair : columns_.x).empty() && row.text(columns_.y).empty();
  if (blank || (node < static_cast<int>(draft_.points.size()) && draft_.points[node].known())) return;
  const auto coordinate = [&](int column) {
    if (rows_ != Rows::kNodes) return parse_real(row.number(column), "coordinate");
    return try_number(row.number(column)).value_or(NAN);
  };
  const Point point =
      paired ? parse_pair(row.text(columns_.pair)) : Point{coordinate(columns_.x), coordinate(columns_.y)};
  if (columns_.geographic ? point.on_earth() : std::isfinite(point.x) && std::isfinite(point.y)) {
    draft_.set_point(node, point);
  } else if (rows_ != Rows::kNodes && columns_.geographic) {
    throw InputError(fmt::format("latitude {} and longitude {} are not a place on Earth", point.y, point.x));
  } else {
    draft_.note("coordinates that are not numbers, or are out of range, are ignored");
  }
}

void NodeAttributes::finish(TextInput& input) {
  if (has_zero_demands_) draft_.note("nodes with demand 0 are not terminals");
  std::stable_sort(ranked_.begin(), ranked_.end(), [](auto& a, auto& b) { return a.first < b.first; });
  std::vector<TerminalLine> lines;
  lines.reserve(ranked_.size());
  for (const auto& entry : ranked_) lines.push_back(entry.second);
  draft_.set_terminals(lines, input);
}

}  // namespace treeroute
