#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "io/bytes/zip.hpp"
#include "io/text/xml.hpp"

namespace treeroute {

/// A sheet's cells on their way to CSV. Empty cells take no memory.
class Sheet {
 public:
  explicit Sheet(std::string title) : name(std::move(title)) {}

  /// Rows and columns count from 0. Cells come row by row, from left to right.
  void add_text(std::int64_t row, std::int64_t column, std::string_view text);
  /// To 15 digits, as the spreadsheet shows it: it stores 8.8 as 8.8000000000000007.
  void add_number(std::int64_t row, std::int64_t column, std::string_view text);
  bool empty() const { return rows_.empty(); }
  std::uint64_t bytes() const { return bytes_; }
  /// With each row on the line of its number.
  std::string csv() const;

  std::string name;

 private:
  struct SheetRow {
    std::int64_t number;
    std::int64_t last_column;
    std::string text;
  };

  std::vector<SheetRow> rows_;
  std::int64_t last_column_ = 0;
  std::uint64_t bytes_ = 0;
};

/// Throws an InputError beyond kMaxWorkbookBytes.
void check_workbook_size(std::uint64_t bytes);

/// Parses one part of a workbook. False if it has none of that name.
bool parse_workbook_part(const ZipArchive& archive, const std::string& name, XmlHandler& handler);

// Each gives all the sheets by name. If `wanted` is not empty, only that one has its cells.

std::vector<Sheet> read_xlsx(const ZipArchive& archive, const std::string& wanted);
std::vector<Sheet> read_ods(const ZipArchive& archive, const std::string& wanted);

}  // namespace treeroute
