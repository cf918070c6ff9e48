#include "io/csv/table.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/csv/csv.hpp"

namespace treeroute {

CsvTable::CsvTable(TextInput& input, TableShape shape, const ReadOptions& options, Draft& draft)
    : input_(input),
      shape_(std::move(shape)),
      draft_(draft),
      layout_(find_layout(input.peek(), shape_)),
      records_(input, layout_.separator),
      decimal_mark_(options.decimal.empty()      ? '\0'
                    : options.decimal == "comma" ? ','
                                                 : '.') {
  if (layout_.first_line == 0) {
    while (records_.next() && records_.starts_with_hash()) continue;  // Reports what the sample stumbled over.
    throw InputError(records_.fields().empty() ? "the table is empty" : "the table starts too far into the file");
  }
  if (layout_.has_preamble) {
    draft.note(fmt::format("{}: the text above line {} is skipped", input.name(), layout_.first_line));
  }
  input.blame(layout_.first_line);
}

bool CsvTable::next() {
  const std::int64_t first_data_line = layout_.first_line + (layout_.header == TableLayout::Header::kAbsent ? 0 : 1);
  while (records_.next()) {
    if (input_.line() < first_data_line) continue;
    if (records_.starts_with_hash()) {
      if (is_comment_row({records_.fields().begin(), records_.fields().end()}, layout_.width, shape_)) {
        if (records_.written_width() == layout_.written_width) {
          draft_.note(input_.name() +
                      ": rows that start with '#' are skipped as comments; quote a name that starts so");
        }
        continue;
      }
      draft_.note(input_.name() + ": rows that start with '#' and no space are read as data, not as comments");
    }
    check_row();
    return true;
  }
  for (const auto& entry : numbers_) {
    if (!entry.second.assumption().empty()) draft_.note(input_.name() + ": " + entry.second.assumption());
  }
  return false;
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
  if (text(column).empty()) return {};
  const auto [entry, is_new] = numbers_.try_emplace(column, layout_.separator, decimal_mark_);
  for (std::size_t row = 0; is_new && row < layout_.sample.size(); ++row) {
    if (column < static_cast<int>(layout_.sample[row].size())) entry->second.preview(layout_.sample[row][column]);
  }
  return entry->second.read(text(column));
}

std::string_view CsvTable::name(int column) const {
  return name_in_csv(text(column));
}

bool CsvTable::is_blank_in(const std::vector<int>& columns) const {
  return std::all_of(columns.begin(), columns.end(), [&](int column) { return text(column).empty(); });
}

bool CsvTable::holds_numbers(int column) const {
  const std::vector<Fields>& sample = layout_.sample;
  return !sample.empty() && column < static_cast<int>(sample[0].size()) && is_local_number(sample[0][column]);
}

}  // namespace treeroute
