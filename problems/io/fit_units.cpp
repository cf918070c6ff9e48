#include <fmt/format.h>

#include <algorithm>

#include "io/catalogue.hpp"
#include "io/options/question.hpp"
#include "io/roles/titles/units.hpp"
#include "io/tables/terms.hpp"
#include "io/text/words.hpp"
#include "support/ranges.hpp"

namespace treeroute {
namespace {

using Notes = std::vector<std::string>;

bool load_is_demand(const ProblemOptions& problem) {
  return problem_kind(problem.name).load_unit(!problem.cables.empty()) == LoadUnit::kDemand;
}

Reading unit_reading(std::string_view role, std::string_view unit) {
  return {std::string(unit), fmt::format("--units {}={}", role, unit)};
}

/// The unit of the lengths, to which a price for each `priced` must be brought.
Unit lengths_for_price(const Unit& priced, const Dataset& dataset, const std::string& choices, Notes& notes) {
  if (dataset.length_unit) return *dataset.length_unit;
  if (chosen_unit(choices, "weight") == "none") return priced;
  // Few networks have edges of this many km.
  constexpr double kPlainlyMetres = 100;
  if (priced.name == kMetre.name && (!dataset.titled_weights || dataset.network->mean_weight() >= kPlainlyMetres)) {
    notes.emplace_back(
        "the prices are for each m, so the weights are taken for metres; --units weight=km names another unit");
    return kMetre;
  }
  ask(fmt::format("a price is for each {}, but nothing says what the edges' weights are in", priced.name),
      {unit_reading("weight", "m"), unit_reading("weight", priced.name == kMetre.name ? "km" : priced.name)});
}

void fit_prices(ProblemOptions& problem, const Dataset& dataset, const std::string& choices, Notes& notes) {
  const std::optional<Unit> priced = problem.cable_units.priced_length;
  const PriceUnit trench = price_unit(choices, "trench", "");
  if (trench.per && problem.trench > 0) {
    const Unit length = lengths_for_price(*trench.per, dataset, choices, notes);
    problem.trench = converted(problem.trench, trench.factor * length.size / trench.per->size);
  }
  if (!priced) {
    if (problem.cables.empty() || !dataset.length_unit || dataset.length_unit->name == kMetre.name) return;
    if (!chosen_unit(choices, "price").empty()) return;
    notes.push_back(fmt::format("the cables' costs are taken to be for each {}; --units price=m names another length",
                                dataset.length_unit->name));
    return;
  }
  const Unit length = lengths_for_price(*priced, dataset, choices, notes);
  if (length.name != priced->name && problem.trench > 0 && chosen_unit(choices, "trench").empty()) {
    ask(fmt::format("the cables' costs are for each {} and the lengths are in {}, so --trench may be for either",
                    priced->name, length.name),
        {unit_reading("trench", priced->name), unit_reading("trench", length.name)});
  }
  for (CatalogueCable& cable : problem.cables) cable.cost = converted(cable.cost, length.size / priced->size);
  if (length.name == priced->name) return;
  notes.push_back(
      fmt::format("the cables' costs for each {} are turned into costs for each {}, the unit of the lengths",
                  priced->name, length.name));
}

/// Whether demands and capacities are too far apart to be in one unit, as those of two units a thousand apart are.
bool sizes_disagree(const std::vector<CatalogueCable>& cables, const Dataset& dataset) {
  constexpr double kMostSpareCapacity = 100;
  constexpr double kMostUsualCopies = 3;
  std::vector<double> demands;
  double total = 0;
  for (const NodeDemand& terminal : dataset.terminals) {
    if (!terminal.demand.is_zero()) total += demands.emplace_back(terminal.demand.to_double());
  }
  if (demands.empty()) return false;
  const auto [least, most] = std::minmax_element(
      cables.begin(), cables.end(), [](auto& a, auto& b) { return a.capacity.to_double() < b.capacity.to_double(); });
  return quantile(std::move(demands), 0.5) > kMostUsualCopies * most->capacity.to_double() ||
         kMostSpareCapacity * total < least->capacity.to_double();
}

/// Where only the capacities or only the demands have a unit, the others are taken to share it unless that is unlikely.
void check_one_unit(const ProblemOptions& problem, const Dataset& dataset, const std::string& choices, Notes& notes) {
  const bool of_cables = problem.cable_units.capacity.has_value();
  const Unit known = of_cables ? *problem.cable_units.capacity : *dataset.demand_unit;
  const char* const role = of_cables ? "demand" : "capacity";
  if (!chosen_unit(choices, role).empty()) return;
  const std::string doubt =
      of_cables ? fmt::format("the cables' capacities are in {}, but the demands name no unit", known.name)
                : fmt::format("the demands are in {}, but the cables' capacities name no unit", known.name);
  const auto is_one = [](const NodeDemand& terminal) { return terminal.demand == Decimal(1); };
  const bool counted = of_cables && std::all_of(dataset.terminals.begin(), dataset.terminals.end(), is_one);
  // A pipe's MW are seldom a building's unit too.
  const bool large = of_cables && known.size > 100;
  if (!counted && !large && !sizes_disagree(problem.cables, dataset)) {
    return notes.push_back(
        fmt::format("{}, and are taken to be in that too; --units {}=UNIT names another", doubt, role));
  }
  std::vector<Reading> readings{unit_reading(role, known.name)};
  if (known.kind == Unit::Kind::kPower) readings.push_back(unit_reading(role, known.name == "kW" ? "MW" : "kW"));
  if (counted) readings.push_back({"a column that is not read holds the demands", "--columns demand=TITLE"});
  ask(doubt, readings);
}

void fit_capacities(ProblemOptions& problem, const Dataset& dataset, const std::string& choices, Notes& notes) {
  const std::optional<Unit> given = problem.cable_units.capacity;
  if (!load_is_demand(problem)) {
    if (!given) return;
    ask(fmt::format("the cables' capacities are in {}, but in {} a capacity counts routes", given->name, problem.name),
        {{"they limit the demand", "--problem cnd"}, {"they count routes", "--units capacity=none"}});
  }
  if (!given && !dataset.demand_unit) return;
  if (!given || !dataset.demand_unit) return check_one_unit(problem, dataset, choices, notes);
  const Unit& wanted = *dataset.demand_unit;
  if (given->kind != wanted.kind) {
    ask(fmt::format("the cables' capacities are in {}, and the demands in {}, which measure different things",
                    given->name, wanted.name),
        {{"another column holds one of them", "--columns demand=TITLE or capacity=TITLE"},
         {"the numbers compare as they stand", "--units capacity=none"}});
  }
  if (given->name == wanted.name) return;
  for (CatalogueCable& cable : problem.cables) cable.capacity = converted(cable.capacity, given->size / wanted.size);
  notes.push_back(fmt::format("the cables' capacities in {} are turned into {}, the unit of the demands", given->name,
                              wanted.name));
}

/// The dataset's own planning terms are in its units already. The options' have one only where --units names it.
void fit_terms(ProblemOptions& problem, const Dataset& dataset, const std::string& choices) {
  if (dataset.built_unit && !load_is_demand(problem)) {
    ask(fmt::format("the built capacities are in {}, but in {} a capacity counts routes", dataset.built_unit->name,
                    problem.name),
        {{"they limit the demand", "--problem cnd"}, {"they count routes", "--units built=none"}});
  }
  GivenSinkTerms& sinks = problem.sinks;
  if (sinks.opening) sinks.opening = converted(*sinks.opening, price_unit(choices, "opening", "").factor);
  if (problem.prize_per_demand)
    problem.prize_per_demand = converted(*problem.prize_per_demand, price_unit(choices, "prize", "").factor);
  const std::optional<Unit> unit = column_unit(choices, "supply", "");
  if (!sinks.supply || !unit) return;
  if (!dataset.demand_unit)
    throw InputError(
        fmt::format("--supply is in {}, but the demands name no unit; --units demand=UNIT does", unit->name));
  sinks.supply = converted(*sinks.supply, demand_factor("supply", *unit, *dataset.demand_unit));
}

}  // namespace

std::vector<std::string> fit_units(ProblemOptions& problem, const Dataset& dataset, const std::string& choices) {
  const auto has_supply = [](const auto& sink) { return sink.second.supply.has_value(); };
  const bool demand_counts = load_is_demand(problem) || problem.prize_per_demand || problem.sinks.supply ||
                             std::any_of(dataset.sink_terms.begin(), dataset.sink_terms.end(), has_supply);
  if (!dataset.demand_question.empty() && demand_counts) throw InputError(dataset.demand_question);
  Notes notes;
  fit_terms(problem, dataset, choices);
  fit_prices(problem, dataset, choices, notes);
  if (!problem.cables.empty()) fit_capacities(problem, dataset, choices, notes);
  problem.cable_units = {};
  return notes;
}

}  // namespace treeroute
