#include "io/tables/table.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/csv/csv.hpp"
#include "io/options/read_report.hpp"
#include "io/text/numbers.hpp"
#include "io/text/words.hpp"

namespace treeroute {

CsvTable::CsvTable(TextInput& input, TableShape shape, const ReadOptions& options, Draft& draft)
    : input_(input),
      shape_(std::move(shape)),
      draft_(draft),
      layout_(find_layout(input, shape_)),
      records_(input, layout_.separator),
      decimal_mark_(options.decimal_mark()) {
  if (layout_.first_line == 0) {
    while (records_.next() && records_.starts_with_hash()) continue;  // Reports what the sample stumbled over.
    throw InputError(records_.fields().empty() ? "the table is empty" : "the table starts too far into the file");
  }
  if (layout_.has_preamble) {
    draft.note(fmt::format("{}: the text above line {} is skipped", input.name(), layout_.first_line));
  }
  if (!layout_.assumption.empty()) draft.note(input.name() + ": " + layout_.assumption);
  input.blame(layout_.first_line);
  if (options.report == nullptr) return;
  const std::map<char, std::string> names{
      {'\t', "tabs"}, {CsvRecords::kBlanks, "blanks"}, {CsvRecords::kNoSeparator, "line ends"}};
  const auto named = names.find(layout_.separator);
  options.report->facts.push_back(
      {input.name(), "layout",
       fmt::format("separated by {}, {} line {}", named == names.end() ? shown({&layout_.separator, 1}) : named->second,
                   layout_.header == TableLayout::Header::kAbsent ? "with no header, from" : "with the header on",
                   layout_.first_line)});
}

bool CsvTable::next() {
  while (records_.next()) {
    if (input_.line() < layout_.data_line) continue;
    if (records_.starts_with_hash()) {
      const std::string_view mark = text(0).substr(0, comment_mark_length(text(0)));
      const bool out_of_use = layout_.commented.count(text(0)) > 0 && !draft_.known_node(text(0));
      if (out_of_use || is_comment_row({records_.fields().begin(), records_.fields().end()}, layout_.width, shape_)) {
        if (records_.written_width() == layout_.written_width) {
          draft_.note(fmt::format("{}: rows that start with '{}' are skipped as comments; quote a name that starts so",
                                  input_.name(), mark));
        }
        continue;
      }
      draft_.note(fmt::format("{}: rows that start with '{}' and no space are read as data, not as comments",
                              input_.name(), mark));
    }
    if (records_.written_width() == 1 && layout_.announces(rows_read_)) break;
    check_row();
    ++rows_read_;
    return true;
  }
  finish();
  return false;
}

void CsvTable::finish() {
  if (layout_.counts && !layout_.announces(rows_read_)) {
    throw InputError(fmt::format("the first line announces {} edges, but {} follow; the file may be truncated",
                                 layout_.counts->second, rows_read_));
  }
  if (layout_.counts) draft_.note(input_.name() + ": the first line is read as the numbers of nodes and edges");
  for (const auto& entry : numbers_) {
    if (!entry.second.assumption().empty()) draft_.note(input_.name() + ": " + entry.second.assumption());
  }
}

Fields CsvTable::trailer() {
  Fields words;
  for (bool more = !records_.fields().empty(); more; more = records_.next()) {
    if (!records_.starts_with_hash()) words.insert(words.end(), records_.fields().begin(), records_.fields().end());
  }
  return words;
}

void CsvTable::read_as_matrix(int first, std::size_t width) {
  matrix_start_ = first;
  layout_.width = width;
  layout_.written_width = std::max(layout_.written_width, width);
}

void CsvTable::check_row() {
  const std::vector<std::string_view>& fields = records_.fields();
  // Remarks in a column with no title are harmless. A number there may be half of a decimal.
  if (fields.size() > layout_.width && (fields.size() > layout_.written_width ||
                                        std::any_of(fields.begin() + layout_.width, fields.end(), is_local_number))) {
    throw InputError(
        fmt::format("the row has {} fields, but line {} has {}; a value that holds the separator needs quotes",
                    fields.size(), layout_.first_line, layout_.width));
  }
  if (records_.written_width() >= layout_.width) return;
  if (input_.ended_mid_line() && !has_short_rows_) {
    throw InputError(fmt::format("the file is truncated: its last row has {} of {} fields, and the rest is missing",
                                 records_.written_width(), layout_.width));
  }
  has_short_rows_ = true;
}

std::string_view CsvTable::number(int column) {
  if (is_missing_value(text(column))) return {};
  const bool in_matrix = matrix_start_ != kNone;
  const auto [entry, is_new] =
      numbers_.try_emplace(in_matrix ? matrix_start_ : column, layout_.separator, decimal_mark_);
  for (std::size_t row = 0; is_new && row < sample().rows.size(); ++row) {
    const int last = in_matrix ? static_cast<int>(sample().rows[row].size()) - 1 : column;
    for (int at = entry->first; at <= last; ++at) entry->second.preview(sample().cell(row, at));
  }
  return entry->second.read(text(column));
}

std::string_view CsvTable::name(int column) {
  const std::string_view field = text(column);
  if (!field.empty() && (records_.has_quotes() || !padded_.empty())) note_trimming(field, records_.untrimmed(column));
  return name_in_csv(field);
}

void CsvTable::note_trimming(std::string_view name, std::string_view spelling) {
  const auto known = padded_.find(name);
  if (known == padded_.end() && spelling.size() == name.size()) return;
  if (known == padded_.end()) padded_.emplace(name, spelling);
  const std::string_view other = known == padded_.end() ? name : known->second;
  if (spelling == other || (known == padded_.end() && !draft_.known_node(name)) || noted_trimming_) return;
  noted_trimming_ = true;
  draft_.note(fmt::format("{}: blanks inside quotes are trimmed, so {} and {} are one node", input_.name(),
                          shown(spelling), shown(other)));
}

bool CsvTable::is_blank_in(const std::vector<int>& columns) const {
  return std::all_of(columns.begin(), columns.end(), [&](int column) { return text(column).empty(); });
}

}  // namespace treeroute
