#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace treeroute {

/// Starts a table that is not all ASCII, or Excel reads it in a Windows code page.
constexpr std::string_view kSpreadsheetUtf8Mark = "\uFEFF";

/// The text as one field of a comma-separated row, in quotes if it needs them.
std::string csv_field(std::string_view text);

/// The same for a name. One that a spreadsheet would run as a formula, or alter as a number or a date, gets an
/// apostrophe before it.
std::string csv_name(std::string_view name);
/// The name that csv_name() wrote into a field: without that apostrophe.
std::string_view name_in_csv(std::string_view field);

/// A small table, held whole.
struct CsvFile {
  std::vector<std::string> header;
  /// Each has as many fields as the header.
  std::vector<std::vector<std::string>> rows;
  /// The line on which each row starts.
  std::vector<std::int64_t> lines;

  /// The position of a column, ignoring ASCII case, or -1.
  int column(std::string_view name) const;
};

/// Reads a table whose first row is its header. The separator and the encoding are detected, fields are trimmed and
/// empty rows are skipped. Throws an InputError that names the file and the line.
CsvFile read_csv_file(const std::string& path);

}  // namespace treeroute
