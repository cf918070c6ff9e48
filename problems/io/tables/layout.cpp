#include "io/tables/layout.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <tuple>

#include "io/csv/number_column.hpp"
#include "io/csv/records.hpp"
#include "io/roles/titles/units.hpp"
#include "io/roles/titles/vocabulary.hpp"
#include "io/text/numbers.hpp"
#include "io/text/words.hpp"

namespace treeroute {
namespace {

constexpr std::size_t kMaxPreambleRows = 50;

struct SampleRow {
  Fields fields;
  std::int64_t line;
  std::size_t written_width;
  bool hashed;
  bool quoted;
};
using Sample = std::vector<SampleRow>;

Sample split_sample(std::string_view start, char separator) {
  TextInput input("", memory_source("\uFEFF" + std::string(start)));
  CsvRecords records(input, separator);
  Sample rows;
  try {
    while (rows.size() < kSampleRows && records.next()) {
      const auto& fields = records.fields();
      rows.push_back({{fields.begin(), fields.end()},
                      input.line(),
                      records.written_width(),
                      records.starts_with_hash(),
                      records.has_quotes()});
    }
  } catch (const InputError&) {
    // The separator is wrong, or the sample ends inside quotes. A true fault comes up again when the table is read.
  }
  return rows;
}

bool has_number(const Fields& fields) {
  return std::any_of(fields.begin(), fields.end(), is_local_number);
}

/// True where blanks or tabs only pad the true separator.
bool splits_at_padding(const Sample& rows) {
  const auto padded = [](const SampleRow& row) {
    const std::string& first = row.fields[0];
    return row.fields.size() > 1 && !first.empty() && (first.back() == ',' || first.back() == ';');
  };
  return 2 * std::count_if(rows.begin(), rows.end(), padded) > rows.size();
}

/// Rows such as "#mill,barn,4" that are out of use: no other row has that name, and either one has it without the
/// mark, or the file has comments with that mark.
std::set<std::string, std::less<>> commented_rows(const Sample& rows, const TableShape& shape) {
  std::set<std::string, std::less<>> commented;
  if (std::none_of(rows.begin(), rows.end(), [](const SampleRow& row) { return row.hashed; })) return commented;
  std::set<std::string_view> names;
  std::set<char> marks;
  std::vector<std::string_view> marked;
  for (const SampleRow& row : rows) {
    const std::string_view first = row.fields[0];
    if (row.fields.size() > 1) names.insert(row.fields[1]);
    if (!row.hashed) {
      names.insert(first);
    } else if (is_comment_row(row.fields, row.fields.size(), shape)) {
      marks.insert(first[0]);
    } else {
      marked.push_back(first);
    }
  }
  for (const std::string_view name : marked) {
    const std::string_view bare = name.substr(comment_mark_length(name));
    // "#7" is a usual name, and 7 a usual value.
    const bool known = names.count(bare) > 0 && (plain_digits(bare) < 0 || shape.may_be_counted);
    const bool usual_mark = marks.count(name[0]) > 0 && plain_digits(bare) < 0;
    if (names.count(name) == 0 && (known || usual_mark) && 2 * marked.size() < rows.size()) commented.emplace(name);
  }
  return commented;
}

std::string_view field_of(const SampleRow& row, std::size_t column) {
  return column < row.fields.size() ? std::string_view(row.fields[column]) : std::string_view();
}

/// Whether a header gives a column to the names of nodes.
bool titles_names(const SampleRow& header, std::size_t column) {
  const std::vector<TitledEnds> ends = titled_ends(header.fields);
  const auto is_end = [&](const TitledEnds& pair) {
    return pair.certain && (pair.from == static_cast<int>(column) || pair.to == static_cast<int>(column));
  };
  return identifier_rank(field_of(header, column)) != kNone || std::any_of(ends.begin(), ends.end(), is_end);
}

/// One title from the two rows of a header. `group` is the upper cell, or the one that is merged across it.
std::string joined_title(const std::string& upper, const std::string& group, const std::string& lower, bool numeric) {
  if (lower.empty() || lower == "-" || lower == "[-]") return upper;
  if (!group.empty() && numeric && is_unit_text(lower))
    return group + (lower[0] == '(' || lower[0] == '[' ? " " + lower : " (" + lower + ")");
  const auto says_amount = [](const std::string& title) {
    return demand_fit(title) >= TitleFit::kWord || capacity_fit(title) >= TitleFit::kWord || is_money_title(title) ||
           is_length_title(title);
  };
  const bool needs_group =
      numeric && says_amount(group) && !says_amount(lower) && identifier_rank(lower) == kNone && lower.size() > 1;
  return needs_group ? group + " " + lower : lower;
}

class LayoutTrial {
 public:
  LayoutTrial(Sample rows, bool whole, char separator, const TableShape& shape)
      : rows_(std::move(rows)), shape_(shape) {
    layout_.separator = separator;
    layout_.sample.whole = whole && rows_.size() < kSampleRows;
    const auto top = std::find_if(rows_.begin(), rows_.end(), [](const SampleRow& row) { return !row.hashed; });
    if (rows_.end() - top >= 2) {
      if (take_numbered_header(top)) return;
      title_row_numbers(top);
      if (shape.may_be_counted) take_counts(top);
    }
    if (!find_known_header()) find_first_row();
  }

  auto merit() const { return std::tuple(header_score_, counted_, fitting_rows_, split_rows_); }
  TableLayout& layout() { return layout_; }
  bool has_header() const { return header_score_ > 0; }
  /// True if the separator splits most rows and leaves spaces inside fields, which are then parts of names.
  bool explains_spaces() const {
    const auto spaced = [](const Fields& row) {
      return std::any_of(row.begin(), row.end(), [](auto& field) { return field.find(' ') != std::string::npos; });
    };
    return 2 * split_rows_ > layout_.sample.rows.size() &&
           std::any_of(layout_.sample.rows.begin(), layout_.sample.rows.end(), spaced);
  }

 private:
  bool is_data(const SampleRow& row) const {
    return shape_.is_data(row.fields) && !(row.hashed && is_comment_row(row.fields, row.fields.size(), shape_));
  }

  /// True if "0,1,2" would repeat a later edge, or be the only weight that is written as a whole number.
  bool is_odd_edge(Sample::iterator top) {
    const auto repeats = [](const SampleRow& row) {
      return std::minmax({field_of(row, 0), field_of(row, 1)}) ==
             std::pair<std::string_view, std::string_view>("0", "1");
    };
    const auto real = [](const SampleRow& row) {
      return row.hashed || field_of(row, 2).find('.') != std::string_view::npos;
    };
    const auto padded = [](const SampleRow& row) { return ends_in(field_of(row, 2), ".0"); };
    const auto other_weight = [&](const SampleRow& row) { return repeats(row) && field_of(row, 2) != "2"; };
    return std::any_of(top + 1, rows_.end(), other_weight) ||
           (std::all_of(top + 1, rows_.end(), real) && std::any_of(top + 1, rows_.end(), padded));
  }

  /// pandas titles columns 0, 1, 2 where they have no names, after an empty title for its index.
  bool take_numbered_header(Sample::iterator top) {
    const Fields& titles = top->fields;
    const std::size_t first = titles[0].empty() ? 1 : 0;
    for (std::size_t column = first; column < titles.size(); ++column) {
      if (titles[column] != std::to_string(column - first)) return false;
    }
    const auto shows_data = [&](const SampleRow& row) {
      const bool meets_top =
          titles.size() > 2 && row.fields.size() > 1 && (row.fields[1] == "0" || row.fields[1] == "1");
      return !row.hashed && (plain_digits(row.fields[0]) >= 0 || meets_top);
    };
    const bool names_node = titles.size() < 3 && (shape_.may_be_counted || shape_.is_data({titles[0]}));
    if (first == 0 && (names_node || std::any_of(top + 1, rows_.end(), shows_data))) {
      if (titles.size() != 3 || !shape_.may_be_counted || !is_odd_edge(top)) return false;
      layout_.assumption = "the first line, 0 1 2, is taken for the header that pandas writes, and not for an edge";
    }
    layout_.sample.titles = titles;
    header_score_ = 1;
    start_at(top - rows_.begin(), TableLayout::Header::kKnown);
    return true;
  }

  /// R's write.table and pandas' to_string number the rows, and leave that column out of the header.
  void title_row_numbers(Sample::iterator top) const {
    if (has_number(top->fields) || rows_.end() - top < 3 || top[1].fields[0].size() != 1) return;
    for (auto row = top + 1; row != rows_.end(); ++row) {
      const std::int64_t number = plain_digits(row->fields[0]);
      if (row->written_width != top->written_width + 1 || number != plain_digits(top[1].fields[0]) + (row - top - 1))
        return;
      // Between commas, the further field may be half of a decimal.
      if (layout_.separator == ',' && !row->quoted) return;
    }
    top->fields.insert(top->fields.begin(), "");
    ++top->written_width;
  }

  /// A first line "NODES EDGES", after which OR-Library's Steiner files also end with their terminals.
  void take_counts(Sample::iterator top) {
    if (top->written_width != 2 || top->fields.size() != 2) return;
    const std::int64_t nodes = plain_digits(top->fields[0]);
    const std::int64_t edges = plain_digits(top->fields[1]);
    if (nodes < 1 || edges < 1) return;
    const auto end =
        std::find_if(top + 1, rows_.end(), [](auto& row) { return !row.hashed && row.written_width == 1; });
    const std::int64_t rows = std::count_if(top + 1, end, [](const SampleRow& row) { return !row.hashed; });
    const bool all_seen = layout_.sample.whole || end != rows_.end();
    layout_.counts = {nodes, edges};
    bool fits = all_seen ? layout_.announces(rows) : edges >= rows;
    if (top[1].written_width < 3) {  // Then the line looks like any other edge.
      std::set<std::string_view> names;
      for (auto row = top + 1; row != end; ++row) names.insert(row->fields.begin(), row->fields.end());
      fits = all_seen && rows == edges && names.size() == nodes;
    }
    if (!fits) return layout_.counts.reset();
    layout_.sample.whole = all_seen;
    rows_.erase(end, rows_.end());
    rows_.erase(top);
    counted_ = true;
  }

  bool find_known_header() {
    const bool blanks = layout_.separator == CsvRecords::kBlanks;
    std::size_t header = 0;
    std::size_t data_width = 0;
    for (std::size_t at = 0; at < std::min(rows_.size(), kMaxPreambleRows); ++at) {
      SampleRow& row = rows_[at];
      if (is_data(row)) {
        if (header_score_ > 0) break;
        data_width = row.fields.size();
        continue;
      }
      Titles titles = row.fields;
      const bool bare_mark = comment_mark_length(titles[0]) == titles[0].size() && row.hashed;
      if (blanks && bare_mark) titles.erase(titles.begin());
      const int score = has_number(titles) || titles.size() == data_width ? 0 : shape_.header_score(titles);
      if (score == 0 || score < header_score_) continue;
      // A sentence may hold the right words, but the rows below it do not line up with them.
      const bool sentence = at + 1 < rows_.size() && rows_[at + 1].fields.size() != titles.size();
      if (sentence && (blanks || (row.hashed && !bare_mark))) continue;
      header_score_ = score;
      header = at;
      layout_.sample.titles = std::move(titles);
    }
    if (header_score_ == 0) return false;
    start_at(header, TableLayout::Header::kKnown);
    const auto fits = [&](const SampleRow& row) { return row.written_width == layout_.written_width; };
    fitting_rows_ = std::count_if(rows_.begin() + header + 1, rows_.end(), fits);
    return true;
  }

  void find_first_row() {
    const auto data = [&](const SampleRow& row) { return is_data(row); };
    const auto split = [](const SampleRow& row) { return !row.hashed && row.fields.size() > 1; };
    fitting_rows_ = std::count_if(rows_.begin(), rows_.end(), data);
    split_rows_ = std::count_if(rows_.begin(), rows_.end(), split);
    const auto first_data = std::find_if(rows_.begin(), rows_.end(), data);
    // A lone cell above a wider table is a title.
    const bool wide = first_data == rows_.end() ? split_rows_ > 0 : first_data->fields.size() > 1;
    const auto first =
        std::find_if(rows_.begin(), first_data, [&](auto& row) { return wide ? split(row) : !row.hashed; });
    if (first == rows_.end()) return;
    const bool is_header = wide && first_data != rows_.end() && first != first_data && !has_number(first->fields) &&
                           first->fields.size() >= first_data->fields.size();
    if (is_header) layout_.sample.titles = first->fields;
    start_at(first - rows_.begin(), is_header ? TableLayout::Header::kUnknown : TableLayout::Header::kAbsent);
    if (!is_header && first_data != rows_.end()) layout_.width = std::max(layout_.width, first_data->fields.size());
  }

  /// Whether the first rows from this one on have a number in the column.
  bool is_numeric_from(std::size_t first, std::size_t column) const {
    constexpr std::size_t kRowsToSearch = 5;
    for (std::size_t at = first; at < std::min(first + kRowsToSearch, rows_.size()); ++at) {
      if (is_local_number(field_of(rows_[at], column))) return true;
    }
    return false;
  }

  /// True if a row and the next are one header: the lower one holds units, or a cell of one spans both.
  bool is_split_header(std::size_t top, bool known_below) const {
    if (top + 2 >= rows_.size()) return false;
    const SampleRow& upper = rows_[top];
    const SampleRow& lower = rows_[top + 1];
    const auto filled =
        std::count_if(upper.fields.begin(), upper.fields.end(), [](auto& text) { return !text.empty(); });
    if (upper.hashed || lower.hashed || has_number(upper.fields) || has_number(lower.fields)) return false;
    if (filled < 2 && !(upper.fields[0].empty() && known_below)) return false;
    bool units = false;
    bool spans = false;
    bool words = false;
    for (std::size_t column = 0; column < std::max(upper.fields.size(), lower.fields.size()); ++column) {
      const std::string_view below = field_of(lower, column);
      const bool numeric = is_numeric_from(top + 2, column);
      // Names may be words and numbers alike, so a word among them says nothing.
      const bool amounts = numeric && (known_below || !titles_names(upper, column));
      units = units || (amounts && is_unit_text(below));
      words = words || (amounts && !is_missing_value(below));
      spans = spans || (field_of(upper, column).empty() != below.empty() &&
                        (below.empty() || column + 1 < upper.fields.size() || numeric));
    }
    if (known_below) return (units || spans) && lower.line == upper.line + 1;
    return units || (words && lower.fields[0].empty());
  }

  void join_header(std::size_t top) {
    const SampleRow& upper = rows_[top];
    const SampleRow& lower = rows_[top + 1];
    Titles& titles = layout_.sample.titles;
    titles.clear();
    std::string group;
    for (std::size_t column = 0; column < std::max(upper.fields.size(), lower.fields.size()); ++column) {
      const std::string above(field_of(upper, column));
      if (!above.empty()) group = above;
      titles.push_back(
          joined_title(above, group, std::string(field_of(lower, column)), is_numeric_from(top + 2, column)));
    }
    layout_.assumption = fmt::format("lines {} and {} are read as one header", upper.line, lower.line);
  }

  void start_at(std::size_t first, TableLayout::Header header) {
    const bool absent = header == TableLayout::Header::kAbsent;
    const bool with_lower = !absent && is_split_header(first, false);
    const bool with_upper = !absent && !with_lower && first > 0 && is_split_header(first - 1, true);
    first -= with_upper ? 1 : 0;
    if (with_lower || with_upper) join_header(first);
    const std::size_t data = first + (absent ? 0 : with_lower || with_upper ? 2 : 1);
    const SampleRow& row = rows_[first];
    layout_.header = header;
    layout_.first_line = row.line;
    layout_.data_line = absent ? row.line : rows_[data - 1].line + 1;
    layout_.width = absent ? row.fields.size() : layout_.sample.titles.size();
    layout_.written_width = row.written_width - row.fields.size() + layout_.width;
    if (data == first + 2) layout_.written_width = std::max(row.written_width, rows_[first + 1].written_width);
    layout_.commented = commented_rows(rows_, shape_);
    layout_.has_preamble = std::any_of(rows_.begin(), rows_.begin() + first, [](const SampleRow& above) {
      return !above.hashed && !is_keyword(above.fields[0].substr(0, 4), "sep=");
    });
    for (std::size_t at = data; at < rows_.size(); ++at) {
      if (rows_[at].hashed &&
          (is_comment_row(rows_[at].fields, layout_.width, shape_) || layout_.commented.count(rows_[at].fields[0]) > 0))
        continue;
      layout_.sample.rows.push_back(rows_[at].fields);
    }
  }

  Sample rows_;
  const TableShape& shape_;
  TableLayout layout_;
  int header_score_ = 0;
  bool counted_ = false;
  std::int64_t fitting_rows_ = 0;
  std::int64_t split_rows_ = 0;
};

}  // namespace

bool is_comment_row(const Fields& fields, std::size_t width, const TableShape& shape) {
  const std::size_t mark = comment_mark_length(fields[0]);
  const bool spaced = fields[0].size() <= mark || is_blank(fields[0][mark]);
  return spaced || fields.size() > width || !(shape.is_data(fields) || (fields.size() > 1 && has_number(fields)));
}

TableLayout find_layout(TextInput& input, const TableShape& shape) {
  const std::string_view start = input.peek_rows();
  std::string separators{'\t', ';', ',', '|', CsvRecords::kNoSeparator, CsvRecords::kBlanks};
  if (start.size() > 5 && is_keyword(start.substr(0, 4), "sep=") && start[5] == '\n') separators = start[4];
  std::optional<LayoutTrial> best;
  bool spaces_in_names = false;
  for (const char separator : separators) {
    const bool blank = separator == '\t' || separator == CsvRecords::kBlanks;
    const bool always = separator == CsvRecords::kNoSeparator || separator == CsvRecords::kBlanks;
    if (!always && start.find(separator) == std::string_view::npos) continue;
    Sample rows = split_sample(start, separator);
    if (blank && splits_at_padding(rows)) continue;
    LayoutTrial trial(std::move(rows), input.peeked_all(), separator, shape);
    if (separator == CsvRecords::kBlanks && spaces_in_names && !trial.has_header()) continue;
    spaces_in_names = spaces_in_names || trial.explains_spaces();
    if (!best || trial.merit() > best->merit()) best.emplace(std::move(trial));
  }
  TableLayout layout = best ? std::move(best->layout()) : TableLayout();
  layout.sample.source = input.name();
  layout.sample.titles.resize(layout.width);
  return layout;
}

}  // namespace treeroute
