#include "io/csv/csv.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/csv/records.hpp"
#include "io/text/numbers.hpp"
#include "io/text/words.hpp"

namespace treeroute {
namespace {

/// Leading apostrophes are looked through, so that name_in_csv() can undo csv_name() for every name.
bool spreadsheet_alters(std::string_view name) {
  name.remove_prefix(std::min(name.find_first_not_of('\''), name.size()));
  if (name.empty()) return false;
  if (std::string_view("=+-@\t\r").find(name.front()) != std::string_view::npos) return true;
  if (plain_digits(name) >= 0) return name.size() > 15 || (name.size() > 1 && name.front() == '0');
  const bool starts_as_number = name.front() == '.' || (name.front() >= '0' && name.front() <= '9');
  return starts_as_number && (try_number(name) || name.find_first_not_of("0123456789.,-/:%") == std::string_view::npos);
}

}  // namespace

std::string csv_field(std::string_view text) {
  // Other separators are quoted too, for a spreadsheet that splits at those.
  if (text.find_first_of(",;\t|\"\r\n#") == std::string_view::npos && comment_mark_length(text) == 0)
    return std::string(text);
  std::string quoted = "\"";
  for (const char letter : text) quoted.append(letter == '"' ? 2 : 1, letter);
  return quoted + '"';
}

std::string csv_name(std::string_view name) {
  return spreadsheet_alters(name) ? csv_field("'" + std::string(name)) : csv_field(name);
}

std::string_view name_in_csv(std::string_view field) {
  return !field.empty() && field.front() == '\'' && spreadsheet_alters(field) ? field.substr(1) : field;
}

int CsvFile::column(std::string_view name) const {
  const std::string lower = lower_case(name);
  const auto found =
      std::find_if(header.begin(), header.end(), [&](const std::string& title) { return is_keyword(title, lower); });
  return found == header.end() ? -1 : static_cast<int>(found - header.begin());
}

CsvFile read_csv_file(const std::string& path) {
  TextInput input = TextInput::open(path);
  return input.located([&] {
    const std::string_view start = trimmed(input.peek());
    const std::string_view first_line = start.substr(0, start.find('\n'));
    const std::size_t separator = first_line.find_first_of(",;\t");
    CsvRecords records(input, separator == std::string_view::npos ? ',' : first_line[separator]);
    if (!records.next()) throw InputError("the table is empty");
    CsvFile table;
    table.header.assign(records.fields().begin(), records.fields().end());
    while (records.next()) {
      const std::vector<std::string_view>& fields = records.fields();
      if (fields.size() > table.header.size()) {
        throw InputError(fmt::format("the row has {} fields and the header {}", fields.size(), table.header.size()));
      }
      table.rows.emplace_back(fields.begin(), fields.end()).resize(table.header.size());
      table.lines.push_back(input.line());
    }
    return table;
  });
}

}  // namespace treeroute
