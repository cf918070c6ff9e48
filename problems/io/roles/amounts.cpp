#include <fmt/format.h>

#include <algorithm>

#include "io/roles/casting.hpp"
#include "io/roles/titles/units.hpp"
#include "io/roles/titles/vocabulary.hpp"
#include "support/ranges.hpp"

namespace treeroute {
namespace {

using FitOfTitle = TitleFit (*)(std::string_view);

std::vector<Reading> column_readings(const Casting& casting, Role role, const std::vector<int>& columns) {
  std::vector<Reading> readings;
  readings.reserve(columns.size());
  for (const int column : columns) readings.push_back({casting.called(column), casting.option({{role, column}})});
  return readings;
}

/// The free columns whose titles fit so well.
std::vector<int> fitting_columns(Casting& casting, FitOfTitle fit_of, TitleFit fit, bool numeric) {
  std::vector<int> columns = casting.free_columns();
  remove_where(columns, [&](int column) {
    return fit_of(casting.titles[column]) != fit || (numeric && !casting.values(column).numeric());
  });
  return columns;
}

bool holds_the_same(const TableSample& sample, int first, int second) {
  for (std::size_t row = 0; row < sample.rows.size(); ++row) {
    if (sample.cell(row, first) != sample.cell(row, second)) return false;
  }
  return sample.whole;
}

/// Gives the role to the column of numbers whose title fits best, and asks where several fit as well and differ.
/// Failing numbers, a column of text takes it, so that its values are refused and not passed over.
void cast_best_title(Casting& casting, Role role, FitOfTitle fit_of, TitleFit least) {
  for (const bool numeric : {true, false}) {
    for (const TitleFit fit : {TitleFit::kExact, TitleFit::kWord, TitleFit::kUnit}) {
      if (casting.settled(role)) return;
      if (fit < least) continue;
      // Nothing overrules the role's own name.
      const std::vector<int> columns = fitting_columns(casting, fit_of, fit, numeric && fit != TitleFit::kExact);
      const auto differs = [&](int column) { return !holds_the_same(casting.sample, column, columns[0]); };
      if (columns.size() > 1 && std::any_of(columns.begin() + 1, columns.end(), differs))
        ask(fmt::format("several columns may be the {}", role_name(role)), column_readings(casting, role, columns));
      if (!columns.empty()) casting.give(role, columns[0], "its title");
    }
  }
}

/// Gives the role to the only free column of numbers unless its title speaks against that, and else asks.
void cast_only_numbers(Casting& casting, Role role, FitOfTitle fit_of) {
  if (casting.roles.has(role)) return;
  std::vector<int> columns = casting.free_columns();
  remove_where(columns, [&](int column) { return !casting.values(column).numeric(); });
  // A table that has only a pipe's size and its price may title the size in any way.
  const auto doubtful = [&](const std::string& title) {
    return fit_of(title) == TitleFit::kDecoy ||
           (role == Role::kCapacity && !title.empty() && !is_quantity_title(title));
  };
  if (columns.size() > 1 || (columns.size() == 1 && doubtful(casting.titles[columns[0]]))) {
    ask(fmt::format("no title says that its column is the cables' {}, so the table may lack one", role_name(role)),
        column_readings(casting, role, columns));
  }
  if (!columns.empty()) casting.give(role, columns[0], "it is the only other column of numbers");
  if (!casting.roles.has(role))
    throw InputError("a table of cables needs a header with the columns name, capacity and cost");
}

}  // namespace

void cast_plain_demand(Casting& casting) {
  if (find_column(casting.free_titles(), {"demand", "demands"}) == kNone) return;
  cast_best_title(casting, Role::kDemand, &demand_fit, TitleFit::kWord);
}

void cast_demand(Casting& casting) {
  cast_best_title(casting, Role::kDemand, &demand_fit, TitleFit::kWord);
  if (casting.settled(Role::kDemand)) return;
  const std::vector<int> decoys = fitting_columns(casting, &demand_fit, TitleFit::kDecoy, true);
  std::vector<int> columns = casting.free_columns();
  remove_where(columns, [&](int column) {
    const std::string& title = casting.titles[column];
    const bool power = load_unit_in(title) || ends_in(plain_title(title), "leistung");
    return !among(decoys, column) && !(power && casting.values(column).numeric());
  });
  if (columns.empty()) return;
  std::vector<Reading> readings = column_readings(casting, Role::kDemand, columns);
  readings.push_back({"1 for each", casting.option({{Role::kDemand, kNone}})});
  const std::string doubt =
      fmt::format("no title plainly names the demand, but {} may be it", casting.called(columns[0]));
  if (!decoys.empty()) ask(doubt, readings);
  // A turbine's power is no demand where a capacity counts turbines.
  casting.draft.demand_question = casting.sample.source + ": " + question(doubt, readings);
}

Roles existing_roles(const TableSample& sample, const ReadOptions& options, Draft& draft) {
  Casting casting(sample, "existing lines", options, draft);
  casting.obey({Role::kTrench, Role::kBuilt}, false);
  cast_best_title(casting, Role::kBuilt, &capacity_fit, TitleFit::kWord);
  const int column = casting.roles[Role::kBuilt];
  if (column != kNone && casting.choices[Role::kBuilt].empty() && sample.titles[column] != "capacity")
    casting.note("the capacities are " + casting.called(column));
  if (casting.settled(Role::kBuilt)) return casting.roles;
  // Cables that were taken for ducts would be bought again.
  const std::vector<int> likely = fitting_columns(casting, &capacity_fit, TitleFit::kUnit, true);
  if (likely.empty()) return casting.roles;
  std::vector<Reading> readings = column_readings(casting, Role::kBuilt, likely);
  readings.push_back({"all are empty ducts", casting.option({{Role::kBuilt, kNone}})});
  ask(fmt::format("no title plainly names the capacity, but {} may be it", casting.called(likely[0])), readings);
}

Roles cable_roles(const TableSample& sample, const ReadOptions& options, Draft& draft) {
  Casting casting(sample, "cables", options, draft);
  casting.obey({Role::kCable, Role::kCapacity, Role::kPrice}, true);
  if (!sample.has_header() && casting.roles.width == 3 && casting.roles.used().empty()) {
    casting.give(Role::kCable, 0, "its place");
    casting.give(Role::kCapacity, 1, "its place");
    casting.give(Role::kPrice, 2, "its place");
    draft.note(sample.source + " has no header, so its columns are taken for name, capacity and cost");
    return casting.roles;
  }
  cast_best_title(casting, Role::kPrice, &price_fit, TitleFit::kUnit);
  cast_best_title(casting, Role::kCapacity, &capacity_fit, TitleFit::kUnit);
  casting.give(Role::kCable, find_column_by_word(casting.free_titles(), {"name", "cable", "type", "id", "label"}),
               "its title");
  for (const int column : casting.free_columns()) {
    const ColumnValues& values = casting.values(column);
    if (values.filled > 0 && !values.numeric() && values.all_distinct())
      casting.give(Role::kCable, column, "it holds a different word in each row");
  }
  for (const auto& [role, title] : {std::pair(Role::kCapacity, "capacity"), {Role::kPrice, "cost"}}) {
    cast_only_numbers(casting, role, role == Role::kPrice ? &price_fit : &capacity_fit);
    const int column = casting.roles[role];
    if (plain_title(sample.titles[column]) == title || !casting.choices[role].empty()) continue;
    casting.note(fmt::format("the {} is column {}", title, casting.called(column)));
  }
  return casting.roles;
}

int cables_header_score(const Titles& titles, const ColumnChoices& choices) {
  int known = 0;
  for (const FitOfTitle fit_of : {&price_fit, &capacity_fit}) {
    const auto fits = [&](const std::string& title) { return fit_of(title) >= TitleFit::kUnit; };
    known += std::any_of(titles.begin(), titles.end(), fits) ? 1 : 0;
  }
  return titles.size() < 2 ? 0 : known + choices.matches(titles);
}

}  // namespace treeroute
