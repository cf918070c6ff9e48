#include <fmt/format.h>

#include <algorithm>

#include "io/draft/node_attributes.hpp"
#include "io/readers/node_table.hpp"
#include "io/readers/readers.hpp"
#include "io/text/numbers.hpp"
#include "io/text/unicode.hpp"
#include "io/text/words.hpp"
#include "support/text.hpp"

namespace treeroute {
namespace {

struct EdgeEnds {
  int from = kNone;
  int to = kNone;
};

EdgeEnds find_end_columns(const Titles& titles) {
  static const std::vector<std::pair<std::string, std::string>> pairs{
      {"from", "to"}, {"source", "target"}, {"source", "destination"}, {"source", "dest"}, {"source", "sink"},
      {"src", "dst"}, {"src", "dest"},      {"origin", "destination"}, {"start", "end"},   {"tail", "head"},
      {"u", "v"},     {"node1", "node2"},   {"nodea", "nodeb"},        {"site1", "site2"}, {"sitea", "siteb"},
      {"i", "j"},     {"from", "target"},   {"source", "to"}};
  Titles plain;
  for (const std::string& title : titles) plain.push_back(plain_title(title));
  for (const auto& [from, to] : pairs) {
    const auto may_start = [&start = from](const std::string& title) { return title.rfind(start, 0) == 0; };
    if (std::none_of(plain.begin(), plain.end(), may_start)) continue;
    for (const char* suffix : {"", "node", "id", "nodeid", "site", "name"}) {
      const auto first = std::find(plain.begin(), plain.end(), from + suffix);
      const auto second = std::find(plain.begin(), plain.end(), to + suffix);
      if (first == plain.end() || second == plain.end()) continue;
      return {static_cast<int>(first - plain.begin()), static_cast<int>(second - plain.begin())};
    }
  }
  return {};
}

int network_header_score(const Titles& titles) {
  if (find_end_columns(titles).from == kNone) return points_header_score(titles);
  return find_weight_column(titles) == kNone ? 2 : 3;
}

/// Notes the first two names that a slip of the hand may have made of one.
void note_lookalikes(Draft& draft) {
  const auto likeness = [](const std::string& name) {
    if (plain_digits(name) >= 0 && name[0] != '0') return name;
    if (const std::optional<double> number = try_number(name); number && name.size() < 16)
      return format_number(*number);
    std::string like = folded(name);
    like.erase(std::remove_if(like.begin(), like.end(), is_blank), like.end());
    return like.substr(0, like.find_last_not_of('.') + 1);
  };
  std::vector<std::pair<std::size_t, int>> hashes(draft.nodes.size());
  for (int node = 0; node < draft.nodes.size(); ++node) {
    hashes[node] = {std::hash<std::string>()(likeness(draft.nodes[node])), node};
  }
  std::sort(hashes.begin(), hashes.end());
  const auto twin = std::adjacent_find(hashes.begin(), hashes.end(), [](auto a, auto b) { return a.first == b.first; });
  if (twin == hashes.end()) return;
  draft.note(fmt::format("{} and {} look alike, but are read as two nodes", shown(draft.nodes[twin[0].second]),
                         shown(draft.nodes[twin[1].second])));
}

/// Reads an edge list, and the table of nodes that may stand beside it.
class EdgeTableReader {
 public:
  EdgeTableReader(CsvTable& table, TextInput& input, const ReadOptions& options, Draft& draft)
      : table_(table), layout_(table.layout()), input_(input), options_(options), draft_(draft) {}

  void read() {
    if (layout_.header == TableLayout::Header::kKnown) {
      name_columns();
    } else {
      count_columns();
    }
    const NodeColumns columns(node_ == kNone ? Titles() : layout_.titles);
    NodeAttributes attributes(columns, NodeAttributes::Rows::kNodes, options_, draft_);
    const std::vector<int> edge_columns{ends_.from, ends_.to, weight_};
    std::vector<int> listed;
    while (table_.next()) {
      if (node_ == kNone || !table_.is_blank_in(edge_columns)) read_edge();
      if (table_.text(node_).empty()) continue;
      listed.push_back(draft_.add_node(table_.name(node_)));
      attributes.read(listed.back(), table_, input_.line());
      if (!table_.text(columns.scope).empty()) draft_.set_attribute("scope", table_.name(columns.scope));
    }
    attributes.finish(input_);
    if (!listed.empty()) draft_.reorder_nodes(listed);
    if (layout_.header == TableLayout::Header::kUnknown) check_header_was_no_edge();
    if (static_cast<int>(listed.size()) < draft_.nodes.size()) note_lookalikes(draft_);
  }

 private:
  void read_edge() {
    if (table_.text(ends_.from).empty() || table_.text(ends_.to).empty()) {
      throw InputError("an end of the edge is missing; remove any row of totals, units or remarks");
    }
    const int from = draft_.add_node(table_.name(ends_.from));
    const int to = draft_.add_node(table_.name(ends_.to));
    draft_.add_edge(from, to, table_.number(weight_), input_.line());
  }

  void name_columns() {
    Titles others = layout_.titles;
    ends_ = find_end_columns(others);
    std::vector<int> used{ends_.from, ends_.to};
    for (const int column : used) {
      check_unique(layout_.titles, column);
      others[column].clear();
    }
    node_ = find_column(others, {"node"});
    if (node_ != kNone) {
      const NodeColumns columns(layout_.titles);
      if (columns.sink == ends_.to) node_ = kNone;
      used = columns.all();
      used.push_back(find_column(others, {"node"}));
      for (const int column : used) others[column].clear();
    }
    weight_ = choose_weight_column(others, options_.weight, draft_);
    if (weight_ != kNone) return;
    std::vector<int> numeric;
    for (int column = 0; column < static_cast<int>(others.size()); ++column) {
      if (may_hold_weights(others[column]) && table_.holds_numbers(column)) numeric.push_back(column);
    }
    if (numeric.size() != 1 || !options_.missing_weight.empty()) return;
    weight_ = numeric[0];
    draft_.no_weights.clear();
    draft_.note(fmt::format("the edge weights are column {}", shown(others[weight_])));
  }

  /// With no header that we know, the first two columns are the ends.
  void count_columns() {
    ends_ = {0, 1};
    const bool titled = layout_.header == TableLayout::Header::kUnknown;
    const auto width = static_cast<int>(layout_.width);
    const Titles& first = titled ? layout_.titles : layout_.sample[0];
    const Titles ends(first.begin(), first.begin() + std::min<std::size_t>(2, first.size()));
    const bool misplaced = find_column(ends, {"cost", "weight", "length", "demand"}) != kNone ||
                           (titled && !NodeColumns(first).all().empty());
    const bool numbers_follow = std::any_of(layout_.sample.begin(), layout_.sample.end(), [](const Fields& row) {
      return std::any_of(row.begin() + std::min<std::size_t>(2, row.size()), row.end(), is_local_number);
    });
    if (width < 2 || (misplaced && (titled || width == 2)) || (width > 2 && !numbers_follow)) {
      if (!titled) table_.next();  // A line past the length limit is refused as that.
      throw InputError(
          fmt::format("the format is not recognised: {} is neither a header such as from,to,cost or "
                      "id,x,y nor an edge with a numeric weight; --format names another format",
                      listed_titles(first)));
    }
    weight_ = counted_weight_column(width);
    if (weight_ == kNone) draft_.no_weights = "the table has no column of weights";
    draft_.note(fmt::format("{}, so columns 1 and 2 are read as the ends of an edge{}",
                            titled ? "the header does not say 'from' and 'to'" : "the table has no header",
                            weight_ == kNone ? "" : fmt::format(" and column {} as its weight", weight_ + 1)));
  }

  int counted_weight_column(int width) {
    const std::int64_t number = plain_digits(options_.weight);
    if (number >= 3 && number <= width) return static_cast<int>(number - 1);
    if (layout_.header == TableLayout::Header::kUnknown) {
      Titles others = layout_.titles;
      others[0] = others[1] = "";
      if (!options_.weight.empty() || find_weight_column(others) != kNone) {
        return choose_weight_column(others, options_.weight, draft_);
      }
    }
    if (width <= 3 && options_.weight.empty()) return width == 3 ? 2 : kNone;
    throw InputError(
        fmt::format("the table has {} columns and no header such as from,to,cost; --weight N takes the "
                    "weights from column N, and --format points reads id, x, y, demand",
                    width));
  }

  void check_header_was_no_edge() {
    if (!draft_.known_node(layout_.titles[0]) && !draft_.known_node(layout_.titles[1])) return;
    input_.blame(layout_.first_line);
    throw InputError(fmt::format("edge weight {} is not a number", shown(layout_.titles[weight_])));
  }

  CsvTable& table_;
  const TableLayout& layout_;
  TextInput& input_;
  const ReadOptions& options_;
  Draft& draft_;
  EdgeEnds ends_;
  int weight_ = kNone;
  int node_ = kNone;
};

}  // namespace

Draft read_csv(TextInput& input, const ReadOptions& options) {
  Draft draft;
  const auto is_data = [](const Fields& row) {
    return row.size() >= 3 && !row[1].empty() && std::any_of(row.begin() + 2, row.end(), is_local_number);
  };
  CsvTable table(input, {network_header_score, is_data}, options, draft);
  const TableLayout& layout = table.layout();
  if (layout.header == TableLayout::Header::kKnown && find_end_columns(layout.titles).from == kNone) {
    read_point_rows(table, input, options, draft);
  } else {
    EdgeTableReader(table, input, options, draft).read();
  }
  return draft;
}

}  // namespace treeroute
