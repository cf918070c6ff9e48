#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

namespace treeroute {

/// What the first column of every row holds. A release that removes a column or changes its meaning raises the number.
constexpr const char* kSweepFormat = "treeroute-sweep-1";
/// That of a run with cables or a trench, which an older release would take for one without.
constexpr const char* kPricedSweepFormat = "treeroute-sweep-2";

/// The columns of a results file, in order. docs/experiments.md explains them.
const std::vector<std::string>& result_columns();

/// A file has only these first columns unless some run of its sweep has prices.
constexpr std::size_t kFirstResultColumns = 46;

/// One run of a sweep: texts by column. What is not known is empty.
class ResultRow {
 public:
  const std::string& operator[](const std::string& column) const;
  std::optional<double> number(const std::string& column) const;
  bool succeeded() const { return (*this)["status"] == "ok"; }
  bool has_prices() const { return !(*this)["cables"].empty() || !(*this)["trench"].empty(); }

  /// Control characters become blanks, so that a row is always one line.
  void set(const std::string& column, std::string text);
  void set(const std::string& column, double value);

  /// The row as CSV, with its line end.
  std::string line(bool with_prices) const;
  static std::string header_line(bool with_prices);

 private:
  std::map<std::string, std::string> texts_;
};

}  // namespace treeroute
