#pragma once

#include <functional>

#include "io/draft/columns.hpp"

namespace treeroute {

using Fields = std::vector<std::string>;

/// How to know one kind of table.
struct TableShape {
  /// The number of titles that are understood, or 0 if the row cannot be the header.
  std::function<int(const Titles&)> header_score;
  /// True for a row that fits the table's form without a header.
  std::function<bool(const Fields&)> is_data;
};

/// Where a table stands in a file, and how it is written.
struct TableLayout {
  enum class Header { kAbsent, kUnknown, kKnown };

  char separator = ',';
  Header header = Header::kAbsent;
  /// Empty where the header is absent.
  Titles titles;
  /// The line of the header, or of the first row. 0 if there is neither.
  std::int64_t first_line = 0;
  /// The fields of that line, without and with the empty ones at its end.
  std::size_t width = 0;
  std::size_t written_width = 0;
  /// True if something other than comments stands above it.
  bool has_preamble = false;
  /// The first rows of data.
  std::vector<Fields> sample;
};

/// Tries each separator on the start of a file, and keeps the one that gives the best header, or the most rows of data.
TableLayout find_layout(std::string_view start, const TableShape& shape);

/// Whether a record that starts with '#' is a comment, and not a row whose first name starts so.
bool is_comment_row(const Fields& fields, std::size_t width, const TableShape& shape);

}  // namespace treeroute
