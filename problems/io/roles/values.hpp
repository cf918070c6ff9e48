#pragma once

#include "dataset.hpp"
#include "io/roles/roles.hpp"

namespace treeroute {

// What the values in a sample say by themselves.

struct ColumnValues {
  ColumnValues(const TableSample& sample, int column);

  bool numeric() const { return numbers > 0 && 2 * numbers >= filled; }
  bool all_distinct() const { return distinct == filled; }

  /// The cells that hold a value, and of those the numbers, the ones that are not whole or are negative, and the
  /// different ones.
  int filled = 0;
  int numbers = 0;
  int measures = 0;
  int distinct = 0;
  /// Whole numbers, each above the one before.
  bool rises = false;
  /// The same in steps of 1, for three rows at least.
  bool counts_rows = false;
  /// Whole numbers so long that they are ids or times.
  bool codes = false;
  /// All 1 or all 0, as programs fill a column that was never given.
  bool placeholder = false;
  /// Nothing but yes and no, in any spelling.
  bool marks = false;
};

/// The graph that two columns would give as the ends of edges.
struct EndsValues {
  EndsValues(const TableSample& sample, int from, int to);

  bool connected = false;
  /// The share of rows that are loops.
  double loops = 0;
  /// The share of all the names that occur in both columns.
  double shared = 0;
};

/// The two names in "a (link) b". `link` may be empty if it is not known.
std::optional<std::pair<std::string_view, std::string_view>> split_ends(std::string_view text, std::string_view link);

/// 0 for no, and otherwise 1 or the number that stands for yes.
std::optional<double> try_mark(std::string_view text);

/// True for points that are finely given, near each other and far from the origin, within the range of degrees.
bool look_like_degrees(const std::vector<Point>& points);

}  // namespace treeroute
