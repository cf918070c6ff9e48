#include "io/roles/casting.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/options/read_report.hpp"
#include "io/roles/titles/units.hpp"
#include "io/text/numbers.hpp"
#include "io/text/words.hpp"
#include "support/text.hpp"

namespace treeroute {

Casting::Casting(const TableSample& table, std::string about, const ReadOptions& given, Draft& into)
    : sample(table), titles(table.titles), options(given), choices(given), draft(into), subject(std::move(about)) {
  roles.width = static_cast<int>(titles.size());
}

Casting::~Casting() {
  if (options.report == nullptr || titles.empty()) return;
  ReadReport::Table& table = options.report->tables.emplace_back();
  table.source = sample.source;
  table.subject = subject;
  for (int column = 0; column < roles.width; ++column) {
    ReadReport::Column& entry = table.columns.emplace_back();
    entry.title = titles[column];
    for (std::size_t row = 0; row < std::min(sample.rows.size(), ReadReport::kRowsShown); ++row) {
      entry.values.emplace_back(sample.cell(row, column));
    }
  }
  for (int role = 0; role < kRoleCount; ++role) {
    if (roles.columns[role] == kNone) continue;
    ReadReport::Column& entry = table.columns[roles.columns[role]];
    entry.role += (entry.role.empty() ? "" : ", ") + role_name(static_cast<Role>(role));
    entry.why = reasons_[role];
  }
}

void Casting::obey(std::initializer_list<Role> wanted, bool strict) {
  for (const Role role : wanted) {
    const std::string& title = choices[role];
    if (title.empty() || settled(role)) continue;
    const bool by_weight = role == Role::kWeight && !options.weight.empty();
    const std::string given =
        by_weight ? "--weight " + shown(title) : fmt::format("--columns {}={}", role_name(role), title);
    int column = find_title(titles, title);
    const std::int64_t number = plain_digits(title);
    if (column != kNone) check_unique(titles, column);
    if (column == kNone && strict && number >= 1 && number <= roles.width) column = static_cast<int>(number - 1);
    if (column == kNone && title != "none") {
      if (!strict || draft.obeyed_roles.count(role_name(role)) > 0) continue;
      Titles present;
      std::copy_if(titles.begin(), titles.end(), std::back_inserter(present), [](auto& text) { return !text.empty(); });
      const std::string numbered = titles.empty() ? "none" : fmt::format("the columns 1 to {}", roles.width);
      throw InputError(fmt::format("{} is not a column or attribute of the {}{} (they have {})", given, subject,
                                   did_you_mean(title, present), present.empty() ? numbered : listed_titles(titles)));
    }
    // One column may hold the customers' demands and the plants' supplies, and a prize may equal the demand.
    const bool shares = (role == Role::kSupply || role == Role::kPrize) && column == roles[Role::kDemand];
    if (column != kNone && !is_free(column) && !shares) {
      throw InputError(fmt::format("{} names {}, which has another role", given, called(column)));
    }
    roles.columns[static_cast<int>(role)] = column;
    reasons_[static_cast<int>(role)] = by_weight ? "--weight says so" : "--columns says so";
    draft.obeyed_roles.insert(role_name(role));
    take_unit(role);
  }
}

void Casting::obey_terms(std::initializer_list<Role> wanted, bool strict) {
  obey(wanted, strict);
  for (const Role role : wanted) {
    const auto own = std::find(titles.begin(), titles.end(), own_term_title(role));
    if (own != titles.end() && choices[role].empty()) give(role, static_cast<int>(own - titles.begin()), "its title");
  }
}

void Casting::give(Role role, int column, const std::string& why) {
  if (column == kNone || settled(role)) return;
  roles.columns[static_cast<int>(role)] = column;
  reasons_[static_cast<int>(role)] = why;
  take_unit(role);
  // A join repeats a column, title and values alike.
  for (int twin = 0; twin < roles.width && !titles[column].empty(); ++twin) {
    if (twin == column || titles[twin] != titles[column] || !is_free(twin)) continue;
    bool same = sample.whole;
    for (std::size_t row = 0; row < sample.rows.size(); ++row) {
      same = same && sample.cell(row, twin) == sample.cell(row, column);
    }
    if (same) continue;
    ask(fmt::format("two columns are named {}", shown(titles[column])),
        {{"one", option({{role, column}})}, {"the other", option({{role, twin}})}});
  }
}

void Casting::take_unit(Role role) {
  if (!roles.has(role)) return;
  const std::string title = unit_text(sample, roles[role], role);
  if (role == Role::kWeight) draft.length_unit = column_unit(options.units, "weight", title);
  if (role == Role::kWeight) draft.titled_weights = !title.empty();
  if (role == Role::kDemand) draft.demand_unit = column_unit(options.units, "demand", title);
  if (role == Role::kDemand) draft.demand_question.clear();
  if (role >= Role::kTrench && role <= Role::kFeeders) draft.term_titles[role_name(role)] = title;
  if (role == Role::kX && draft.points.empty()) draft.plane_unit = length_unit_in(title);
}

void Casting::give_by_title(Role role, std::initializer_list<std::string_view> names) {
  if (!settled(role)) give(role, find_column(free_titles(), names), "its title");
}

bool Casting::is_free(int column) const {
  return std::find(roles.columns.begin(), roles.columns.end(), column) == roles.columns.end();
}

std::vector<int> Casting::free_columns() const {
  std::vector<int> columns;
  for (int column = 0; column < roles.width; ++column) {
    if (is_free(column)) columns.push_back(column);
  }
  return columns;
}

Titles Casting::free_titles() const {
  Titles free = titles;
  for (const int column : roles.used()) free[column].clear();
  return free;
}

const ColumnValues& Casting::values(int column) {
  return values_.try_emplace(column, sample, column).first->second;
}

std::string Casting::called(int column) const {
  return titles[column].empty() ? fmt::format("column {}", column + 1) : shown(titles[column]);
}

std::string Casting::option(const std::vector<std::pair<Role, int>>& wanted) const {
  std::string text;
  for (const auto& [role, column] : wanted) {
    const std::string title = column == kNone ? "none" : titles[column];
    const bool serves = column == kNone || (!title.empty() && title.find_first_of("=\n") == std::string::npos &&
                                            std::count(titles.begin(), titles.end(), title) == 1);
    text +=
        fmt::format("{}{}={}", text.empty() ? "" : ",", role_name(role), serves ? title : std::to_string(column + 1));
  }
  return "--columns " + shell_quoted(text);
}

}  // namespace treeroute
