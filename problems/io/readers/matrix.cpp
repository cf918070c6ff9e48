#include "io/readers/matrix.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "io/csv/csv.hpp"
#include "io/text/numbers.hpp"
#include "io/text/words.hpp"

namespace treeroute {
namespace {

/// Where the names stand in a matrix.
struct MatrixForm {
  /// Those along the top, if there are any.
  Fields names;
  bool has_side = false;
  /// The first rows, with the names down the side.
  std::vector<const Fields*> rows;
  std::size_t size = 0;

  std::string_view entry(std::size_t row, std::size_t column) const {
    column += has_side ? 1 : 0;
    return column < rows[row]->size() ? std::string_view((*rows[row])[column]) : std::string_view();
  }
};

bool is_no_link(std::string_view text) {
  return is_missing_value(text) || is_keyword(text, "x") || text == "∞" || std::isinf(try_number(text).value_or(0));
}

bool is_zero_entry(std::string_view text) {
  return try_number(respelled_number(text, ',').value_or(std::string(text))) == 0.0;
}

MatrixForm matrix_form(const CsvTable& table) {
  MatrixForm form;
  const TableSample& sample = table.sample();
  const bool headed = table.layout().header != TableLayout::Header::kAbsent;
  if (headed) form.rows.push_back(&sample.titles);
  for (const Fields& row : sample.rows) form.rows.push_back(&row);
  if (form.rows.size() < 2) return form;
  const Fields& top = *form.rows[0];
  const auto is_word = [](const std::string& text) { return !is_local_number(text) && !is_no_link(text); };
  // Numbers along the top are names if they start anew down the side, or are the count of the columns.
  const std::string& second = form.rows[1]->front();
  const bool repeated = top.size() > 1 && second == top[1] && !is_zero_entry(top[0]) && !is_local_number(top[0]);
  const bool counted = top.size() > 2 && plain_digits(top[0]) >= 0 && plain_digits(top[0]) <= 1 &&
                       plain_digits(top.back()) == plain_digits(top[0]) + top.size() - 1 && is_zero_entry(second) &&
                       (!sample.whole || form.rows.size() == top.size() + 1);
  if (headed || repeated || counted || top[0].empty() || std::all_of(top.begin(), top.end(), is_word)) {
    form.rows.erase(form.rows.begin());
    const bool listed = std::find(top.begin() + 1, top.end(), second) != top.end();
    const bool cornerless =
        second == top[0] && !second.empty() && (is_word(second) || form.rows[0]->size() > top.size());
    form.has_side = cornerless || (listed && !counted);
    form.names.assign(top.begin() + (form.has_side && !cornerless ? 1 : 0), top.end());
    form.size = form.names.size();
  }
  if (form.names.empty() || form.names[0].empty()) {
    if (!form.names.empty()) form.rows.insert(form.rows.begin(), &top);
    form.names.clear();
    form.has_side = is_word(top[0]);
    form.size = sample.whole ? form.rows.size() : top.size() - (form.has_side ? 1 : 0);
  }
  return form;
}

/// The entries of a matrix, less its empty triangle if that is filled out with zeros.
class MatrixEntries {
 public:
  explicit MatrixEntries(const std::vector<std::vector<double>>& rows) : rows_(rows) {
    for (std::size_t from = 0; from < size(); ++from) {
      for (std::size_t to = 0; to < rows[from].size(); ++to) {
        if (rows[from][to] > 0 && from != to) (from < to ? has_upper_ : has_lower_) = true;
      }
    }
  }

  std::size_t size() const { return rows_.size(); }
  double at(std::size_t from, std::size_t to) const {
    return to < rows_[from].size() && (from < to ? has_upper_ : has_lower_) ? rows_[from][to] : NAN;
  }
  double cheaper(std::size_t from, std::size_t to) const { return std::fmin(at(from, to), at(to, from)); }

  /// In a matrix of distances, nodes that are 0 apart are equally far from the rest. In one of adjacency, 0 is no edge.
  bool zeros_are_distances() const {
    std::size_t zeros = 0;
    for (std::size_t from = 0; from < size(); ++from) {
      std::size_t twin = from;
      for (std::size_t to = from + 1; to < size(); ++to) {
        if (cheaper(from, to) != 0) continue;
        ++zeros;
        twin = to;
      }
      for (std::size_t other = 0; twin != from && other < size(); ++other) {
        if (other != from && other != twin && cheaper(from, other) != cheaper(twin, other)) return false;
      }
    }
    // The leaves of a star, equally far from its hub, are alike in both readings; but then most entries are 0.
    return 4 * zeros < size() * (size() - 1);
  }

 private:
  const std::vector<std::vector<double>>& rows_;
  bool has_upper_ = false;
  bool has_lower_ = false;
};

}  // namespace

void add_matrix_links(const std::vector<std::vector<double>>& rows, Draft& draft) {
  const MatrixEntries entries(rows);
  const bool keeps_zeros = entries.zeros_are_distances();
  bool has_zeros = false;
  bool symmetric = true;
  for (int from = 0; from < static_cast<int>(rows.size()); ++from) {
    for (int to = from + 1; to < static_cast<int>(rows.size()); ++to) {
      double there = entries.at(from, to);
      double back = entries.at(to, from);
      has_zeros = has_zeros || there == 0 || back == 0;
      if (!keeps_zeros && there == 0) there = NAN;
      if (!keeps_zeros && back == 0) back = NAN;
      symmetric = symmetric && !(there < back || back < there);
      if (const double weight = std::fmin(there, back); !std::isnan(weight)) draft.add_edge(from, to, weight);
    }
  }
  if (has_zeros) {
    draft.note(keeps_zeros ? "in the matrix 0 is a distance, as the nodes that it joins are alike in all else"
                           : "in the matrix 0 stands for no edge");
  }
  if (!symmetric) draft.note("the matrix is not symmetric, so a pair costs its cheaper direction");
}

bool is_matrix(const CsvTable& table) {
  const MatrixForm form = matrix_form(table);
  const bool named = !form.names.empty() && form.has_side;
  // pandas numbers the rows and columns of any table.
  const bool surely_named =
      named && (form.size > 4 || plain_digits(form.names[0]) < 0) && plain_digits(form.names.back()) != form.size - 1;
  // Words that run down the side as along the top settle it, and a faulty entry is then reported as that.
  if (surely_named && form.size > 2 && form.rows.size() > 1 && !is_local_number(form.names[0]) &&
      form.rows[0]->front() == form.names[0] && form.rows[1]->front() == form.names[1])
    return true;
  if (form.size < (named ? 2 : 3) || form.rows.size() > form.size) return false;
  const std::set<std::string_view> names(form.names.begin(), form.names.end());
  if (names.size() < form.names.size() || (!named && table.sample().whole && form.rows.size() != form.size))
    return false;
  std::set<std::string_view> sides;
  for (std::size_t row = 0; row < form.rows.size(); ++row) {
    const Fields& fields = *form.rows[row];
    if (fields.size() > form.size + (form.has_side ? 1 : 0)) return false;
    if (form.has_side && (!sides.insert(fields[0]).second || (named && names.count(fields[0]) == 0))) return false;
    for (std::size_t column = 0; column < form.size; ++column) {
      const std::string_view entry = form.entry(row, column);
      if (!is_local_number(entry) && !is_no_link(entry)) return false;
      if (surely_named) continue;
      if (column == row && !is_zero_entry(entry) && !is_no_link(entry)) return false;
      // Three or four columns may well be an edge list or points.
      const bool must_mirror =
          !named && form.size <= 4 && column < row && !entry.empty() && !form.entry(column, row).empty();
      if (must_mirror && entry != form.entry(column, row)) return false;
    }
  }
  return true;
}

void read_matrix_rows(CsvTable& table, TextInput& input, Draft& draft) {
  const MatrixForm form = matrix_form(table);
  const bool skips_top = !form.names.empty() && table.layout().header == TableLayout::Header::kAbsent;
  const int first = form.has_side ? 1 : 0;
  for (const std::string& name : form.names) draft.add_new_node(name_in_csv(name));
  table.read_as_matrix(first, form.size + first);
  if (skips_top) table.next();
  std::vector<std::vector<double>> rows(form.size);
  std::set<int> seen;
  std::size_t count = 0;
  for (; table.next(); ++count) {
    if (count == form.size) throw InputError(fmt::format("the matrix has more rows than its {} columns", form.size));
    const std::string name = form.has_side ? std::string(table.name(0)) : std::to_string(count + 1);
    const int node = form.names.empty() ? draft.add_new_node(name)
                     : form.has_side    ? draft.find_node(name, "row")
                                        : static_cast<int>(count);
    if (!seen.insert(node).second) throw InputError(fmt::format("a second row for {}", shown(name)));
    for (int column = first; column < first + static_cast<int>(form.size); ++column) {
      const bool absent = column - first == node || is_no_link(table.text(column)) || table.text(column) == "-1";
      rows[node].push_back(absent ? NAN : parse_weight(table.number(column)));
    }
    // Memory must follow what the file holds.
    while (!rows[node].empty() && std::isnan(rows[node].back())) rows[node].pop_back();
    rows[node].shrink_to_fit();
  }
  if (count < form.size) {
    throw InputError(fmt::format("the matrix has {} columns but {} rows; the file may be truncated", form.size, count));
  }
  input.blame(0);
  draft.note(fmt::format("the table is read as a matrix of the costs between {} nodes", form.size));
  add_matrix_links(rows, draft);
}

}  // namespace treeroute
