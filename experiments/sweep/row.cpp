#include "sweep/row.hpp"

#include <algorithm>
#include <array>

#include "io/csv/csv.hpp"
#include "io/text/numbers.hpp"
#include "support/text.hpp"

namespace treeroute {
namespace {

/// Leading apostrophes are looked through, so that the one that is added can be taken off again.
bool reads_as_formula(std::string_view text) {
  const std::size_t first = text.find_first_not_of('\'');
  if (first == std::string_view::npos || try_number(text.substr(first))) return false;
  return std::string_view("=+-@").find(text[first]) != std::string_view::npos;
}

}  // namespace

std::string sweep_format_name(int format) {
  return "treeroute-sweep-" + std::to_string(format);
}

const std::vector<std::string>& result_columns() {
  // clang-format off
  static const std::vector<std::string> columns{
      "format", "version", "sweep", "runs", "run", "shard", "id",
      "set", "instance", "file", "input", "problem", "sink", "kappa", "lambda",
      "oracle", "oracle_options", "algorithm", "improve", "bound", "time_limit", "iterations", "threads", "seed",
      "status", "nodes", "edges", "terminals",
      "cost", "lower_bound", "gap", "optimal", "best", "gap_to_best", "tree_cost", "guarantee", "routes",
      "seconds_read", "seconds_oracle", "seconds_route", "seconds_improve", "seconds_bound", "seconds_exact", "seconds",
      "peak_mb", "message", "cables", "trench", "options"};
  // clang-format on
  return columns;
}

std::size_t result_column_count(int format) {
  return std::array<std::size_t, kLatestSweepFormat>{46, 48, 49}.at(format - 1);
}

const std::vector<std::string>& setting_columns() {
  static const std::vector<std::string> columns{"problem",    "trench",     "algorithm", "improve", "bound",
                                                "time_limit", "iterations", "threads",   "seed"};
  return columns;
}

int ResultRow::first_format_with(const std::string& column) {
  const std::size_t at = std::find(result_columns().begin(), result_columns().end(), column) - result_columns().begin();
  int format = 1;
  while (at >= result_column_count(format)) ++format;
  return format;
}

int ResultRow::format() const {
  for (std::size_t at = result_columns().size(); at-- > result_column_count(1);) {
    if (!(*this)[result_columns()[at]].empty()) return first_format_with(result_columns()[at]);
  }
  return 1;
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

void ResultRow::set_field(const std::string& column, std::string_view field) {
  set(column, std::string(field.substr(reads_as_formula(field) && field.front() == '\'' ? 1 : 0)));
}

std::string ResultRow::line(int format) const {
  std::string text;
  for (std::size_t at = 0; at < result_column_count(format); ++at) {
    const std::string& field = (*this)[result_columns()[at]];
    text.append(csv_field(reads_as_formula(field) ? "'" + field : field)).push_back(',');
  }
  text.back() = '\n';
  return text;
}

std::string ResultRow::header_line(int format) {
  ResultRow titles;
  for (const std::string& column : result_columns()) titles.set(column, column);
  return titles.line(format);
}

}  // namespace treeroute
