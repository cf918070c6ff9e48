#include <fmt/format.h>

#include <algorithm>

#include "io/readers/matrix.hpp"
#include "io/readers/node_table.hpp"
#include "io/readers/readers.hpp"
#include "io/roles/values.hpp"
#include "io/tables/node_attributes.hpp"
#include "io/tables/weights.hpp"
#include "io/text/numbers.hpp"
#include "io/text/unicode.hpp"
#include "io/text/words.hpp"
#include "support/ranges.hpp"
#include "support/text.hpp"

namespace treeroute {
namespace {

/// Notes the first two names that a slip of the hand may have made of one.
void note_lookalikes(Draft& draft) {
  const auto likeness = [](const std::string& name) {
    if (plain_digits(name) >= 0 && name[0] != '0') return name;
    if (const std::optional<double> number = try_number(name); number && name.size() < 16)
      return format_number(*number);
    std::string like = folded(name);
    remove_where(like, is_blank);
    return like.substr(0, like.find_last_not_of('.') + 1);
  };
  std::vector<std::pair<std::size_t, int>> hashes(draft.nodes.size());
  for (int node = 0; node < draft.nodes.size(); ++node) {
    hashes[node] = {std::hash<std::string>()(likeness(draft.nodes[node])), node};
  }
  std::sort(hashes.begin(), hashes.end());
  const auto twin = std::adjacent_find(hashes.begin(), hashes.end(), [](auto a, auto b) { return a.first == b.first; });
  if (twin == hashes.end()) return;
  draft.note(as_warning(fmt::format("{} and {} look alike, but are read as two nodes",
                                    shown(draft.nodes[twin[0].second]), shown(draft.nodes[twin[1].second]))));
}

/// True where all ends are whole numbers, and only some are spelled as reals, as in a column that once had a gap.
bool mixes_whole_and_real(const TableSample& sample, const Roles& roles) {
  bool whole = false;
  bool real = false;
  for (std::size_t row = 0; row < sample.rows.size(); ++row) {
    for (const Role end : {Role::kFrom, Role::kTo}) {
      const std::string_view name = sample.cell(row, roles[end]);
      const bool is_real = whole_spelling(name).has_value();
      if (!is_real && plain_digits(name) < 0) return false;
      (is_real ? real : whole) = true;
    }
  }
  return whole && real;
}

/// Reads an edge list, and the table of nodes that may stand beside it.
class EdgeTableReader {
 public:
  EdgeTableReader(CsvTable& table, const Roles& roles, TextInput& input, const ReadOptions& options, Draft& draft)
      : table_(table),
        roles_(roles),
        input_(input),
        options_(options),
        draft_(draft),
        link_(find_column(table.sample().titles, {"interaction", "sharedinteraction"})),
        respells_(mixes_whole_and_real(table.sample(), roles)) {}

  void read() {
    NodeAttributes attributes(roles_, NodeAttributes::Rows::kNodes, options_, draft_);
    const std::vector<int> edge_columns{roles_[Role::kFrom], roles_[Role::kTo], roles_[Role::kEnds],
                                        roles_[Role::kWeight]};
    const int node = roles_[Role::kNode];
    std::vector<int> listed;
    while (table_.next()) {
      if (node == kNone || !table_.is_blank_in(edge_columns)) read_edge();
      if (table_.text(node).empty()) continue;
      listed.push_back(draft_.add_node(table_.name(node)));
      attributes.read(listed.back(), table_, input_.line());
      if (!table_.text(roles_[Role::kScope]).empty()) draft_.set_attribute("scope", table_.name(roles_[Role::kScope]));
    }
    attributes.finish(input_);
    read_terminal_list(table_.trailer());
    if (!listed.empty()) draft_.reorder_nodes(listed);
    if (table_.layout().header == TableLayout::Header::kUnknown) check_header_was_no_edge();
    if (respells_) draft_.note("ends such as 2 and 2.0 are read as one node");
    if (static_cast<int>(listed.size()) < draft_.nodes.size()) note_lookalikes(draft_);
  }

 private:
  [[noreturn]] static void refuse_missing_end() {
    throw InputError("an end of the edge is missing; remove any row of totals, units or remarks");
  }

  int add_end(std::string_view name) {
    if (name.empty()) refuse_missing_end();
    const std::optional<std::string> whole = respells_ ? whole_spelling(name) : std::nullopt;
    return draft_.add_node(whole ? *whole : name);
  }

  void read_edge() {
    const bool joined = roles_.has(Role::kEnds);
    const auto ends = joined ? split_ends(table_.text(roles_[Role::kEnds]), table_.text(link_)) : std::nullopt;
    if (joined && !ends) {
      throw InputError(fmt::format("{} is not two nodes as in 'a (link) b'", shown(table_.text(roles_[Role::kEnds]))));
    }
    const auto lacks = [&](Role role) { return is_missing_value(table_.text(roles_[role])); };
    if (!joined && lacks(Role::kFrom) && lacks(Role::kTo) && lacks(Role::kWeight)) refuse_missing_end();
    const int from = add_end(ends ? ends->first : table_.name(roles_[Role::kFrom]));
    const int to = add_end(ends ? ends->second : table_.name(roles_[Role::kTo]));
    add_edge_row(draft_, from, to, roles_, table_, input_.line());
  }

  /// OR-Library's Steiner files end with the number of terminals, and then those.
  void read_terminal_list(const Fields& words) {
    if (words.empty()) return;
    if (parse_count(words[0], "number of terminals") + 1 != words.size()) {
      throw InputError(
          fmt::format("{} terminals are announced after the edges, but {} follow; the file may be truncated", words[0],
                      words.size() - 1));
    }
    std::vector<TerminalLine> lines;
    for (std::size_t at = 1; at < words.size(); ++at) lines.push_back({draft_.find_node(words[at], "terminal"), {}, 0});
    draft_.set_terminals(lines, input_);
  }

  void check_header_was_no_edge() {
    const Titles& titles = table_.sample().titles;
    if (!roles_.has(Role::kFrom) || !roles_.has(Role::kWeight)) return;
    if (!draft_.known_node(titles[roles_[Role::kFrom]]) && !draft_.known_node(titles[roles_[Role::kTo]])) return;
    input_.blame(table_.layout().first_line);
    throw InputError(fmt::format("edge weight {} is not a number", shown(titles[roles_[Role::kWeight]])));
  }

  CsvTable& table_;
  const Roles& roles_;
  TextInput& input_;
  const ReadOptions& options_;
  Draft& draft_;
  int link_;
  bool respells_;
};

TableShape network_shape(const ReadOptions& options) {
  const auto header_score = [choices = ColumnChoices(options)](const Titles& titles) {
    return network_header_score(titles, choices);
  };
  const auto is_data = [](const Fields& row) {
    return row.size() >= 3 && !row[1].empty() &&
           (is_local_number(row[0]) || std::any_of(row.begin() + 2, row.end(), is_local_number));
  };
  return {header_score, is_data, true};
}

}  // namespace

Draft read_csv(TextInput& input, const ReadOptions& options) {
  Draft draft;
  CsvTable table(input, network_shape(options), options, draft);
  if (options.weight.empty() && ColumnChoices(options)[Role::kFrom].empty() && is_matrix(table)) {
    read_matrix_rows(table, input, draft);
    return draft;
  }
  if (table.layout().width < 2) table.next();  // A line past the length limit is refused as that.
  const Roles roles = network_table_roles(table.sample(), options, draft);
  if (roles.has(Role::kFrom) || roles.has(Role::kEnds)) {
    EdgeTableReader(table, roles, input, options, draft).read();
  } else {
    read_point_rows(table, roles, input, options, draft);
  }
  return draft;
}

Draft read_matrix_csv(TextInput& input, const ReadOptions& options) {
  Draft draft;
  CsvTable table(input, network_shape(options), options, draft);
  read_matrix_rows(table, input, draft);
  return draft;
}

}  // namespace treeroute
