#include <fmt/format.h>

#include "io/roles/casting.hpp"

namespace treeroute {
namespace {

int price_column(const Titles& titles) {
  return find_column_by_word(
      titles, {"cost", "price", "costs", "unitcost", "unitprice", "rate", "eur", "usd", "kosten", "preis"});
}

int capacity_column(const Titles& titles) {
  return find_column_by_word(titles, {"capacity", "cap", "lambda", "fibres", "fibers", "turbines", "kapazität"});
}

/// Gives the role to the only free column of numbers, and asks where there are more.
void cast_only_numbers(Casting& casting, Role role) {
  if (casting.roles.has(role)) return;
  std::vector<Casting::Reading> readings;
  int found = kNone;
  for (const int column : casting.free_columns()) {
    if (!casting.values(column).numeric()) continue;
    readings.push_back({casting.called(column), casting.option({{role, column}})});
    found = column;
  }
  if (readings.size() > 1)
    Casting::ask(fmt::format("no title says which column is the cables' {}", role_name(role)), readings);
  casting.give(role, found, "it is the only other column of numbers");
  if (!casting.roles.has(role))
    throw InputError("a table of cables needs a header with the columns name, capacity and cost");
}

}  // namespace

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
  casting.give(Role::kPrice, price_column(casting.free_titles()), "its title");
  casting.give(Role::kCapacity, capacity_column(casting.free_titles()), "its title");
  casting.give(Role::kCable, find_column_by_word(casting.free_titles(), {"name", "cable", "type", "id", "label"}),
               "its title");
  for (const int column : casting.free_columns()) {
    const ColumnValues& values = casting.values(column);
    if (values.filled > 0 && !values.numeric() && values.all_distinct())
      casting.give(Role::kCable, column, "it holds a different word in each row");
  }
  for (const auto& [role, title] : {std::pair(Role::kCapacity, "capacity"), {Role::kPrice, "cost"}}) {
    cast_only_numbers(casting, role);
    const int column = casting.roles[role];
    if (plain_title(sample.titles[column]) == title || !casting.choices[role].empty()) continue;
    casting.note(fmt::format("the {} is column {}", title, casting.called(column)));
  }
  return casting.roles;
}

int cables_header_score(const Titles& titles, const ColumnChoices& choices) {
  const int known = (price_column(titles) == kNone ? 0 : 1) + (capacity_column(titles) == kNone ? 0 : 1);
  return titles.size() < 2 ? 0 : known + choices.matches(titles);
}

}  // namespace treeroute
