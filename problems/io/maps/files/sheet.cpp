#include "io/maps/files/sheet.hpp"

#include <fmt/format.h>

#include "io/bytes/limits.hpp"
#include "io/csv/csv.hpp"
#include "io/maps/files/layer_file.hpp"
#include "io/text/numbers.hpp"
#include "io/text/words.hpp"
#include "support/text.hpp"

namespace treeroute {

void check_workbook_size(std::uint64_t bytes) {
  if (bytes <= kMaxWorkbookBytes) return;
  throw InputError(fmt::format("the workbook unpacks to more than the limit of {} MiB; save the sheet as CSV",
                               kMaxWorkbookBytes >> 20));
}

void Sheet::add_text(std::int64_t row, std::int64_t column, std::string_view text) {
  if (trimmed(text).empty()) return;
  check_limit(column + 1, kMaxColumns, "columns");
  const bool new_row = rows_.empty() || row > rows_.back().number;
  if (row < 0 || column < 0 || (!new_row && (row < rows_.back().number || column <= rows_.back().last_column)))
    throw InputError(fmt::format("the cells of sheet {} are out of order in row {}", shown(name), row + 1));
  if (new_row) rows_.push_back({row, 0, ""});
  SheetRow& last = rows_.back();
  const std::size_t before = last.text.size();
  last.text.append(column - last.last_column, ',') += csv_field(text);
  last.last_column = column;
  last_column_ = std::max(last_column_, column);
  bytes_ += last.text.size() - before + (new_row ? sizeof(SheetRow) : 0);
  check_workbook_size(bytes_);
}

void Sheet::add_number(std::int64_t row, std::int64_t column, std::string_view text) {
  const std::optional<double> value = plain_digits(text) >= 0 ? std::nullopt : try_number(text);
  add_text(row, column, value ? fmt::format("{:.15g}", *value) : std::string(text));
}

std::string Sheet::csv() const {
  if (empty()) return "";
  check_workbook_size(rows_.back().number + rows_.size() * last_column_);
  std::string text(kSpreadsheetUtf8Mark);
  std::int64_t line = 0;
  for (const SheetRow& row : rows_) {
    text.append(row.number - line, '\n').append(row.text).append(last_column_ - row.last_column, ',');
    line = row.number;
  }
  return text + '\n';
}

bool parse_workbook_part(const ZipArchive& archive, const std::string& name, XmlHandler& handler) {
  const ZipArchive::Member* const member = archive.find(name);
  if (member == nullptr) return false;
  check_workbook_size(member->size);
  TextInput input(shown(name), archive.open(*member));
  input.located([&] { parse_xml(input, handler); });
  return true;
}

std::optional<LayerInput> open_workbook(const LayerFile& file, const ZipArchive& archive) {
  const bool excel = archive.find("xl/workbook.xml") != nullptr;
  if (!excel && archive.find("content.xml") == nullptr) return std::nullopt;
  const std::vector<Sheet> sheets = (excel ? read_xlsx : read_ods)(archive, file.options.layer);
  std::vector<std::string> filled;
  for (const Sheet& sheet : sheets) {
    if (!sheet.empty()) filled.push_back(sheet.name);
  }
  const int chosen = file.choose_layer(names_in(sheets), filled);
  return file.input(names_in(sheets), chosen, memory_source(sheets[chosen].csv()));
}

}  // namespace treeroute
