#include <fmt/format.h>

#include <algorithm>

#include "io/roles/casting.hpp"
#include "io/roles/titles/units.hpp"
#include "io/roles/titles/vocabulary.hpp"
#include "support/ranges.hpp"

namespace treeroute {
namespace {

template <class Test>
std::vector<int> free_columns_where(Casting& casting, const Test& test) {
  std::vector<int> columns = casting.free_columns();
  remove_where(columns, [&](int column) { return !test(column); });
  return columns;
}

/// The columns whose titles say that they hold weights, the likeliest first.
std::vector<int> titled_weights(Casting& casting) {
  const Titles& titles = casting.titles;
  std::vector<int> columns = free_columns_where(
      casting, [&](int column) { return weight_rank(titles[column]) != kNone && !is_rate_title(titles[column]); });
  constexpr std::size_t kMostCompared = 50;
  columns.resize(std::min(columns.size(), kMostCompared));
  std::map<int, std::tuple<bool, bool, int>> order;
  for (const int column : columns) {
    const auto forward = [&](int other) { return other != column && is_reverse_of(titles[column], titles[other]); };
    const bool no_numbers =
        casting.values(column).numbers == 0 && (casting.sample.whole || casting.values(column).filled > 0);
    order[column] = {no_numbers, std::any_of(columns.begin(), columns.end(), forward), weight_rank(titles[column])};
  }
  std::stable_sort(columns.begin(), columns.end(), [&](int a, int b) { return order[a] < order[b]; });
  return columns;
}

/// The numeric columns that neither a title nor the values show to be something else.
std::vector<int> possible_weights(Casting& casting) {
  const bool titled = casting.sample.has_header();
  return free_columns_where(casting, [&](int column) {
    const std::string& title = casting.titles[column];
    if (!titled) {
      const ColumnValues& values = casting.values(column);
      if (casting.roles.width == 3 && column == 2) return true;
      return values.numeric() && !values.codes && !(values.rises && column == 0);
    }
    if (title == "2" && casting.roles.width <= 4) return true;  // pandas' third column.
    const bool drawn = title == kDrawnLabel;
    if (!drawn &&
        (is_identifier_title(title) || is_edge_title(title) || is_property_title(title) || is_length_rate_title(title)))
      return false;
    const ColumnValues& values = casting.values(column);
    return values.numeric() && (drawn || (!values.codes && !values.counts_rows));
  });
}

Reading weight_reading(const Casting& casting, int column) {
  return {casting.called(column), casting.option({{Role::kWeight, column}})};
}

/// A cost for each metre is no edge's cost, and beside a length it may or may not be meant to count.
void check_rates(Casting& casting, const std::vector<int>& titled) {
  const Titles& titles = casting.titles;
  const std::vector<int> rates = free_columns_where(
      casting, [&](int column) { return is_rate_title(titles[column]) && casting.values(column).numeric(); });
  if (rates.empty() || casting.settled(Role::kRate)) return;
  const int rate = rates[0];
  // Alone, "cost_km" may be a cost in km.
  const bool says_per = titles[rate].find('/') != std::string::npos ||
                        find_column_by_word({titles[rate]}, {"per", "pro", "je", "par"}) != kNone;
  if (titled.empty() && !(says_per && is_length_rate_title(titles[rate])))
    return casting.give(Role::kWeight, rate, "its title");
  if (titled.empty()) {
    ask(fmt::format("{} is a cost for each unit of length, and no title says which is the length",
                    casting.called(rate)),
        {{"a length times it", casting.option({{Role::kRate, rate}}) + " --weight TITLE"},
         {"it alone", casting.option({{Role::kWeight, rate}})}});
  }
  const auto is_length = [&](int column) { return is_length_title(titles[column]); };
  if (!is_length(titled[0])) return;
  if (const auto total = std::find_if_not(titled.begin(), titled.end(), is_length);
      total != titled.end() && casting.values(*total).numeric() && !casting.values(*total).placeholder) {
    ask("the edges have a length, a rate and a cost",
        {weight_reading(casting, *total), weight_reading(casting, titled[0])});
  }
  ask(fmt::format("the edges have a length, {}, and a cost for each unit of it, {}", casting.called(titled[0]),
                  casting.called(rate)),
      {{"their product", casting.option({{Role::kWeight, titled[0]}, {Role::kRate, rate}})},
       {"the length alone", casting.option({{Role::kWeight, titled[0]}})}});
}

/// Gephi and others add a weight of 1 to edges that were given none.
void check_placeholder(Casting& casting, std::vector<int> columns) {
  const int chosen = columns[0];
  if (!casting.values(chosen).placeholder) return;
  for (const int column : possible_weights(casting)) columns.push_back(column);
  for (const int column : columns) {
    const ColumnValues& values = casting.values(column);
    if (!values.numeric() || values.marks || is_reverse_of(casting.titles[column], casting.titles[chosen])) continue;
    ask(fmt::format("{} is {} for every edge, so {} may be the weights", casting.called(chosen),
                    casting.sample.cell(0, chosen), casting.called(column)),
        {weight_reading(casting, column), weight_reading(casting, chosen)});
  }
}

void guess_weight(Casting& casting) {
  const std::vector<int> columns = possible_weights(casting);
  const bool titled = casting.sample.has_header();
  if (columns.size() == 1) {
    if (titled && !casting.options.missing_weight.empty() && casting.titles[columns[0]] != kDrawnLabel) return;
    casting.give(Role::kWeight, columns[0], "no other column can hold weights");
    if (titled) casting.draft.note(fmt::format("the edge weights are column {}", casting.called(columns[0])));
  } else if (!titled && casting.roles.width > 3) {
    throw InputError(
        fmt::format("the table has {} columns and no header such as from,to,cost; --weight N takes the "
                    "weights from column N, and --format points reads id, x, y, demand",
                    casting.roles.width));
  }
}

std::string other_titles(Casting& casting) {
  Titles others = casting.free_titles();
  const auto is_label = [](const std::string& title) {
    return find_column({title}, {"id", "key", "label", "name", "comment", "note", "notes"}) != kNone;
  };
  remove_where(others, is_label);
  return listed_titles(others);
}

void cast_reverse(Casting& casting) {
  const int weight = casting.roles[Role::kWeight];
  for (const int column : casting.free_columns()) {
    if (casting.titles[weight].empty() || !is_reverse_of(casting.titles[column], casting.titles[weight])) continue;
    if (casting.values(column).numeric()) casting.give(Role::kReverse, column, "its title");
  }
  if (!casting.roles.has(Role::kReverse)) return;
  casting.draft.note(fmt::format("an edge costs the less of {} and {}, where a negative one is a closed direction",
                                 casting.called(weight), casting.called(casting.roles[Role::kReverse])));
}

/// A length times a rate is a cost, and no longer a length.
void fit_rate(Casting& casting) {
  const int rate = casting.roles[Role::kRate];
  const PriceUnit unit = price_unit(casting.options.units, "rate", unit_text(casting.sample, rate, Role::kRate));
  const std::optional<Unit> length = std::exchange(casting.draft.length_unit, std::nullopt);
  casting.roles.rate_factor = unit.factor;
  if (!unit.per) return;
  if (!length && unit.per->name != kMetre.name) {
    const std::string name(unit.per->name);
    ask(fmt::format("{} is for each {}, and {} names no unit", casting.called(rate), name,
                    casting.called(casting.roles[Role::kWeight])),
        {{"metres", "--units weight=m"}, {name, "--units weight=" + name}});
  }
  casting.roles.rate_factor *= length.value_or(kMetre).size / unit.per->size;
  if (length && length->name == unit.per->name) return;
  casting.note(fmt::format("the lengths are {} {}, and the rates for each {}", length ? "in" : "taken for",
                           length.value_or(kMetre).name, unit.per->name));
}

}  // namespace

void cast_weight(Casting& casting, bool may_guess) {
  casting.obey({Role::kWeight, Role::kRate, Role::kReverse}, true);
  bool by_title = false;
  if (!casting.settled(Role::kWeight)) {
    const std::vector<int> titled = titled_weights(casting);
    check_rates(casting, titled);
    by_title = !titled.empty();
    if (by_title) {
      check_placeholder(casting, titled);
      casting.give(Role::kWeight, titled[0], "its title");
    }
  }
  if (!casting.settled(Role::kWeight) && may_guess) guess_weight(casting);
  if (casting.roles.has(Role::kWeight)) cast_reverse(casting);
  if (casting.roles.has(Role::kWeight) && casting.roles.has(Role::kRate)) fit_rate(casting);
  const std::string others = other_titles(casting);
  if (!casting.roles.has(Role::kWeight)) {
    if (casting.roles.has(Role::kRate)) throw InputError("--columns rate multiplies a weight; --weight names that");
    casting.draft.no_weights = "the edges have no cost, weight or length";
    if (!others.empty()) casting.draft.no_weights += fmt::format(" (--weight chooses from {})", others);
  } else if (by_title && !others.empty()) {
    casting.draft.note(fmt::format("the edge weights are {}; --weight chooses another of {}",
                                   casting.called(casting.roles[Role::kWeight]), others));
  }
}

}  // namespace treeroute
