#include "io/csv/layout.hpp"

#include <algorithm>
#include <tuple>

#include "io/csv/number_column.hpp"
#include "io/csv/records.hpp"
#include "io/text/words.hpp"

namespace treeroute {
namespace {

constexpr std::size_t kSampleRows = 2000;
constexpr std::size_t kMaxPreambleRows = 50;

struct SampleRow {
  Fields fields;
  std::int64_t line;
  std::size_t written_width;
  bool hashed;
};
using Sample = std::vector<SampleRow>;

Sample split_sample(std::string_view start, char separator) {
  TextInput input("", memory_source("\uFEFF" + std::string(start)));
  CsvRecords records(input, separator);
  Sample rows;
  try {
    while (rows.size() < kSampleRows && records.next()) {
      const auto& fields = records.fields();
      rows.push_back(
          {{fields.begin(), fields.end()}, input.line(), records.written_width(), records.starts_with_hash()});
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

class LayoutTrial {
 public:
  LayoutTrial(Sample rows, char separator, const TableShape& shape) : rows_(std::move(rows)), shape_(shape) {
    layout_.separator = separator;
    if (!find_known_header()) find_first_row();
  }

  auto merit() const { return std::tuple(header_score_, fitting_rows_, split_rows_); }
  TableLayout& layout() { return layout_; }
  bool has_header() const { return header_score_ > 0; }
  /// True if the separator splits most rows and leaves spaces inside fields, which are then parts of names.
  bool explains_spaces() const {
    const auto spaced = [](const Fields& row) {
      return std::any_of(row.begin(), row.end(), [](auto& field) { return field.find(' ') != std::string::npos; });
    };
    return 2 * split_rows_ > layout_.sample.size() && std::any_of(layout_.sample.begin(), layout_.sample.end(), spaced);
  }

 private:
  bool is_data(const SampleRow& row) const {
    return shape_.is_data(row.fields) && !(row.hashed && is_comment_row(row.fields, row.fields.size(), shape_));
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
      if (blanks && titles[0] == "#") titles.erase(titles.begin());
      const int score = has_number(titles) || titles.size() == data_width ? 0 : shape_.header_score(titles);
      if (score == 0 || score < header_score_) continue;
      // A sentence may hold the right words, but the rows below it do not line up with them.
      const bool sentence = at + 1 < rows_.size() && rows_[at + 1].fields.size() != titles.size();
      if (sentence && (blanks || (row.hashed && titles[0] != "#"))) continue;
      header_score_ = score;
      header = at;
      layout_.titles = std::move(titles);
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
    if (is_header) layout_.titles = first->fields;
    start_at(first - rows_.begin(), is_header ? TableLayout::Header::kUnknown : TableLayout::Header::kAbsent);
    if (!is_header && first_data != rows_.end()) layout_.width = std::max(layout_.width, first_data->fields.size());
  }

  void start_at(std::size_t first, TableLayout::Header header) {
    const bool absent = header == TableLayout::Header::kAbsent;
    const SampleRow& row = rows_[first];
    layout_.header = header;
    layout_.first_line = row.line;
    layout_.width = absent ? row.fields.size() : layout_.titles.size();
    layout_.written_width = row.written_width - row.fields.size() + layout_.width;
    layout_.has_preamble = std::any_of(rows_.begin(), rows_.begin() + first, [](const SampleRow& above) {
      return !above.hashed && !is_keyword(above.fields[0].substr(0, 4), "sep=");
    });
    for (std::size_t at = first + (absent ? 0 : 1); at < rows_.size(); ++at) {
      if (rows_[at].hashed && is_comment_row(rows_[at].fields, layout_.width, shape_)) continue;
      layout_.sample.push_back(rows_[at].fields);
    }
  }

  Sample rows_;
  const TableShape& shape_;
  TableLayout layout_;
  int header_score_ = 0;
  std::int64_t fitting_rows_ = 0;
  std::int64_t split_rows_ = 0;
};

}  // namespace

bool is_comment_row(const Fields& fields, std::size_t width, const TableShape& shape) {
  const bool spaced = fields[0].size() < 2 || is_blank(fields[0][1]);
  return spaced || fields.size() > width || !(shape.is_data(fields) || (fields.size() > 1 && has_number(fields)));
}

TableLayout find_layout(std::string_view start, const TableShape& shape) {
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
    LayoutTrial trial(std::move(rows), separator, shape);
    if (separator == CsvRecords::kBlanks && spaces_in_names && !trial.has_header()) continue;
    spaces_in_names = spaces_in_names || trial.explains_spaces();
    if (!best || trial.merit() > best->merit()) best.emplace(std::move(trial));
  }
  return best ? std::move(best->layout()) : TableLayout();
}

}  // namespace treeroute
