#pragma once

#include <functional>
#include <set>

#include "io/roles/roles.hpp"

namespace treeroute {

/// How to know one kind of table.
struct TableShape {
  /// The number of titles that are understood, or 0 if the row cannot be the header.
  std::function<int(const Titles&)> header_score;
  /// True for a row that fits the table's form without a header.
  std::function<bool(const Fields&)> is_data;
  /// Whether a line with the numbers of nodes and edges may come first.
  bool may_be_counted = false;
};

/// Where a table stands in a file, and how it is written.
struct TableLayout {
  enum class Header { kAbsent, kUnknown, kKnown };

  char separator = ',';
  Header header = Header::kAbsent;
  /// The line of the header, or of the first row. 0 if there is neither.
  std::int64_t first_line = 0;
  /// The first line that may be a row. A header may take two.
  std::int64_t data_line = 0;
  /// The fields of the first line, without and with the empty ones at its end.
  std::size_t width = 0;
  std::size_t written_width = 0;
  /// True if something other than comments stands above it.
  bool has_preamble = false;
  /// The two numbers of a line of counts above the table, if there is one.
  std::optional<std::pair<std::int64_t, std::int64_t>> counts;
  /// The first fields of the rows that a comment's mark has put out of use, such as "#mill".
  std::set<std::string, std::less<>> commented;
  /// What was assumed, or "".
  std::string assumption;
  TableSample sample;

  /// Whether those counts announce so many rows: as edges, as arcs both ways, or with the edges' number first.
  bool announces(std::int64_t rows) const {
    return counts && (rows == counts->second || rows == 2 * counts->second || rows == counts->first);
  }
};

/// Tries each separator on the start of a file, and keeps the one that gives the best header, or the most rows of data.
TableLayout find_layout(TextInput& input, const TableShape& shape);

/// Whether a record that starts with a comment's mark is a comment, and not a row whose first name starts so.
bool is_comment_row(const Fields& fields, std::size_t width, const TableShape& shape);

}  // namespace treeroute
