#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

namespace treeroute {

/// The formats of results are numbered from 1, and each adds columns to the one before: 2 those of prices, and 3 that
/// of further options. A run has the lowest that holds it, so an older release reads all that it can, and mistakes
/// nothing.
constexpr int kLatestSweepFormat = 3;
/// What the first column of a row holds.
std::string sweep_format_name(int format);

/// The columns of a results file, in order. docs/experiments.md explains them.
const std::vector<std::string>& result_columns();
/// How many of them a format has.
std::size_t result_column_count(int format);
/// Those that record the option of the same name.
const std::vector<std::string>& setting_columns();

/// One run of a sweep: texts by column. What is not known is empty.
class ResultRow {
 public:
  const std::string& operator[](const std::string& column) const;
  std::optional<double> number(const std::string& column) const;
  bool succeeded() const { return (*this)["status"] == "ok"; }
  /// The lowest format that has all its columns.
  int format() const;
  static int first_format_with(const std::string& column);

  /// Control characters become blanks, so that a row is always one line.
  void set(const std::string& column, std::string text);
  void set(const std::string& column, double value);

  /// Takes a field that line() wrote.
  void set_field(const std::string& column, std::string_view field);

  /// The row as CSV, with its line end. Text that a spreadsheet would run as a formula gets an apostrophe before it.
  std::string line(int format) const;
  static std::string header_line(int format);

 private:
  std::map<std::string, std::string> texts_;
};

}  // namespace treeroute
