#include "report/groups.hpp"

#include <fmt/format.h>
#include <fnmatch.h>
#include <treeroute/error.hpp>

#include <algorithm>
#include <cmath>

#include "support/ranges.hpp"
#include "support/text.hpp"
#include "sweep/lists.hpp"

namespace treeroute {
namespace {

void derive_least(std::vector<ResultRow>& rows, const std::string& column, const std::string& derived) {
  const auto case_of = [](const ResultRow& row) {
    std::string key;
    for (const std::string& name : case_columns()) key.append(row[name]).push_back('\n');
    return key;
  };
  std::map<std::string, double> least;
  for (const ResultRow& row : rows) {
    const std::optional<double> value = row.number(column);
    if (!value || !row.succeeded()) continue;
    double& known = least.emplace(case_of(row), *value).first->second;
    known = std::min(known, *value);
  }
  for (ResultRow& row : rows) {
    if (const auto found = least.find(case_of(row)); found != least.end()) row.set(derived, found->second);
  }
}

}  // namespace

void derive_columns(std::vector<ResultRow>& rows) {
  derive_least(rows, "cost", "least_cost");
  derive_least(rows, "tree_cost", "least_tree");
  for (ResultRow& row : rows) {
    const std::optional<double> kappa = row["problem"] == "cnd" ? 1 : row.number("kappa");
    const std::optional<double> lambda =
        row["problem"] == "cmtr" || row["problem"] == "cmst" ? 1 : row.number("lambda");
    if (kappa && lambda) row.set("capacity", fmt::format("{:.15g}", *kappa * *lambda));
  }
}

std::string column_named(std::string name) {
  std::replace(name.begin(), name.end(), '-', '_');
  ColumnNames names = result_columns();
  names.emplace_back("capacity");
  choose("column", name, names);
  return name;
}

RowList select_rows(const std::vector<ResultRow>& rows, const std::vector<std::string>& conditions) {
  RowList selected;
  for (const ResultRow& row : rows) selected.push_back(&row);
  for (const std::string& condition : conditions) {
    const std::size_t equals = condition.find('=');
    if (equals == std::string::npos || equals == 0) {
      throw InputError(fmt::format("the condition '{}' is not COLUMN=VALUE or COLUMN!=VALUE", condition));
    }
    const bool negated = condition[equals - 1] == '!';
    const std::string column = column_named(condition.substr(0, negated ? equals - 1 : equals));
    std::vector<std::string> patterns = split_list(condition.substr(equals + 1));
    if (patterns.empty()) patterns.emplace_back();
    const auto fails = [&](const ResultRow* row) {
      return negated == std::any_of(patterns.begin(), patterns.end(), [&](const std::string& pattern) {
               return pattern == (*row)[column] || ::fnmatch(pattern.c_str(), (*row)[column].c_str(), 0) == 0;
             });
    };
    remove_where(selected, fails);
    if (selected.empty()) throw InputError(fmt::format("no run is left with {}", condition));
  }
  return selected;
}

const ColumnNames& case_columns() {
  static const ColumnNames columns{"instance", "file",   "input",  "problem", "sink",
                                   "kappa",    "lambda", "cables", "trench"};
  return columns;
}

const ColumnNames& method_columns() {
  static const ColumnNames columns{"oracle",     "oracle_options", "algorithm", "improve", "bound",
                                   "time_limit", "iterations",     "threads",   "options"};
  return columns;
}

ColumnNames varying_columns(const RowList& rows, const ColumnNames& columns) {
  ColumnNames varying;
  for (const std::string& column : columns) {
    const auto differs = [&](const ResultRow* row) { return (*row)[column] != (*rows.front())[column]; };
    if (std::any_of(rows.begin(), rows.end(), differs)) varying.push_back(column);
  }
  return varying;
}

std::vector<RowGroup> group_rows(const RowList& rows, const ColumnNames& columns) {
  using Rank = std::pair<double, std::size_t>;
  std::vector<std::map<std::string, Rank>> ranks(columns.size());
  std::map<std::vector<Rank>, RowGroup> groups;
  for (const ResultRow* row : rows) {
    std::vector<Rank> place;
    for (std::size_t i = 0; i < columns.size(); ++i) {
      const double size = row->number(columns[i]).value_or(NAN);
      const Rank rank{std::isnan(size) ? -HUGE_VAL : size, ranks[i].size()};
      place.push_back(ranks[i].emplace((*row)[columns[i]], rank).first->second);
    }
    RowGroup& group = groups[place];
    while (group.key.size() < columns.size()) group.key.push_back((*row)[columns[group.key.size()]]);
    group.rows.push_back(row);
  }
  std::vector<RowGroup> sorted;
  sorted.reserve(groups.size());
  for (auto& entry : groups) sorted.push_back(std::move(entry.second));
  return sorted;
}

std::string group_label(const RowGroup& group, const ColumnNames& columns) {
  const ColumnNames plain{"set", "instance", "problem", "oracle", "oracle_options"};
  std::string label;
  for (std::size_t i = 0; i < columns.size(); ++i) {
    if (group.key[i].empty()) continue;
    if (!label.empty()) label += columns[i] == "oracle_options" ? " " : ", ";
    if (!among(plain, columns[i])) label += columns[i] + " ";
    label += group.key[i];
  }
  return label;
}

}  // namespace treeroute
