#include "sweep/row.hpp"

#include <algorithm>

#include "io/csv/csv.hpp"
#include "io/text/numbers.hpp"
#include "support/text.hpp"

namespace treeroute {

const std::vector<std::string>& result_columns() {
  // clang-format off
  static const std::vector<std::string> columns{
      "format", "version", "sweep", "runs", "run", "shard", "id",
      "set", "instance", "file", "input", "problem", "sink", "kappa", "lambda",
      "oracle", "oracle_options", "algorithm", "improve", "bound", "time_limit", "iterations", "threads", "seed",
      "status", "nodes", "edges", "terminals",
      "cost", "lower_bound", "gap", "optimal", "best", "gap_to_best", "tree_cost", "guarantee", "routes",
      "seconds_read", "seconds_oracle", "seconds_route", "seconds_improve", "seconds_bound", "seconds_exact", "seconds",
      "peak_mb", "message", "cables", "trench"};
  // clang-format on
  return columns;
}

const std::string& ResultRow::operator[](const std::string& column) const {
  static const std::string unknown;
  const auto found = texts_.find(column);
  return found == texts_.end() ? unknown : found->second;
}

std::optional<double> ResultRow::number(const std::string& column) const {
  return try_number((*this)[column]);
}

void ResultRow::set(const std::string& column, std::string text) {
  std::replace_if(
      text.begin(), text.end(), [](unsigned char letter) { return letter < ' '; }, ' ');
  texts_[column] = std::move(text);
}

void ResultRow::set(const std::string& column, double value) {
  texts_[column] = format_number(value);
}

std::string ResultRow::line(bool with_prices) const {
  std::string text;
  for (std::size_t at = 0; at < (with_prices ? result_columns().size() : kFirstResultColumns); ++at) {
    text.append(csv_field((*this)[result_columns()[at]])).push_back(',');
  }
  text.back() = '\n';
  return text;
}

std::string ResultRow::header_line(bool with_prices) {
  ResultRow titles;
  for (const std::string& column : result_columns()) titles.set(column, column);
  return titles.line(with_prices);
}

}  // namespace treeroute
