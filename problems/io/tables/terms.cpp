#include "io/tables/terms.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/options/question.hpp"
#include "io/text/numbers.hpp"
#include "io/text/words.hpp"

namespace treeroute {
namespace {

using TermTitles = std::map<std::string, std::string>;

/// The unit of the built capacities or the supplies, if a table gave them and named one.
std::optional<Unit> amount_unit(const std::string& role, const TermTitles& titles, const ReadOptions& options) {
  const auto title = titles.find(role);
  return title == titles.end() ? std::nullopt : column_unit(options.units, role, title->second);
}

/// Demands that name no unit get this one, unless that is unlikely.
double amount_factor(const std::string& role, const Unit& unit, const ReadOptions& options, Draft& draft) {
  if (!draft.demand_unit && chosen_unit(options.units, "demand") == "none") return 1;
  if (!draft.demand_unit) {
    const std::string doubt =
        fmt::format("the column for '{}' is in {}, but the demands name no unit", role, unit.name);
    // A plant's MW are seldom a building's unit too.
    if (unit.kind == Unit::Kind::kPower && unit.size > 100) {
      ask(doubt, {{"kW", "--units demand=kW"}, {std::string(unit.name), fmt::format("--units demand={}", unit.name)}});
    }
    draft.note(doubt + ", and are taken to be in that too; --units demand=UNIT names another");
    draft.demand_unit = unit;
  }
  if (unit.name != draft.demand_unit->name) {
    draft.note(fmt::format("the column for '{}' is turned from {} into {}, the unit of the demands", role, unit.name,
                           draft.demand_unit->name));
  }
  return demand_factor(role, unit, *draft.demand_unit);
}

/// 1000 for prizes or opening costs in kEUR.
double lump_sum_factor(const std::string& role, const ReadOptions& options, Draft& draft) {
  const auto title = draft.term_titles.find(role);
  if (title == draft.term_titles.end()) return 1;
  const PriceUnit unit = price_unit(options.units, role, title->second);
  if (unit.factor != 1)
    draft.note(fmt::format("the column {} is multiplied by {:g}", shown(title->second), unit.factor));
  return unit.factor;
}

}  // namespace

Decimal parse_amount(std::string_view text, std::string_view what) {
  const std::optional<double> value = try_number(text);
  if (value == kInfinity) return Decimal::infinity();
  parse_weight(text, what);
  const std::optional<std::string> rounded = rounded_amount(text);
  return Decimal::parse(rounded ? *rounded : text, what);
}

Decimal added_amounts(const Decimal& first, const Decimal& second, std::string_view what) {
  if (first.is_zero() || second.is_infinite()) return second;
  if (first.is_infinite()) return first;
  const int places = std::max(first.places(), second.places());
  const std::optional<Amount> left = first.scaled(places);
  const std::optional<Amount> right = second.scaled(places);
  if (!left || !right) throw InputError(fmt::format("the {} add up to more digits than are held exactly", what));
  return Decimal::parse(Decimal::from_scaled(*left + *right, places).to_string(),
                        fmt::format("the sum of the {}", what));
}

double parse_prize(std::string_view text) {
  return try_number(text) == kInfinity ? kInfinity : parse_weight(text, "prize");
}

GivenEdgeTerms read_edge_terms(const Roles& roles, Row& row) {
  GivenEdgeTerms terms;
  if (const std::string_view text = row.number(roles[Role::kTrench]); !text.empty())
    terms.trench = parse_weight(text, "trench price");
  if (const std::string_view text = row.number(roles[Role::kBuilt]); !text.empty())
    terms.built = parse_amount(text, "built capacity");
  return terms;
}

std::optional<double> read_prize(const Roles& roles, Row& row) {
  const std::string_view text = row.number(roles[Role::kPrize]);
  return text.empty() ? std::nullopt : std::optional(parse_prize(text));
}

GivenSinkTerms read_sink_terms(const Roles& roles, Row& row) {
  GivenSinkTerms terms;
  if (const std::string_view text = row.number(roles[Role::kOpening]); !text.empty())
    terms.opening = parse_weight(text, "opening cost");
  if (const std::string_view text = row.number(roles[Role::kSupply]); !text.empty())
    terms.supply = parse_amount(text, "supply");
  if (const std::string_view text = row.number(roles[Role::kFeeders]); !text.empty()) {
    const Decimal count = parse_amount(text, "number of feeders");
    if (count.places() > 0) throw InputError(fmt::format("number of feeders {} is not whole", shown(text)));
    terms.feeders = count.scaled(0);
  }
  return terms;
}

void merge_sink_terms(GivenSinkTerms& known, const GivenSinkTerms& added, std::string_view sink) {
  known = known.or_else(added);
  const GivenSinkTerms other = added.or_else(known);
  if (known.opening == other.opening && known.supply == other.supply && known.feeders == other.feeders) return;
  throw InputError(fmt::format("{} is listed twice, with different costs or limits as a sink", shown(sink)));
}

double length_price_factor(const PriceUnit& price, const std::string& title, Draft& draft) {
  if (!price.per) return price.factor;
  const std::string per(price.per->name);
  const std::optional<Unit>& length = draft.length_unit;
  if (!length && per != kMetre.name) {
    ask(fmt::format("{} is for each {}, and the weights name no unit", shown(title), per),
        {{"metres", "--units weight=m"}, {per, "--units weight=" + per}});
  }
  if (!length || length->name != per) {
    draft.note(fmt::format("the lengths are {} {}, and {} is for each {}", length ? "in" : "taken for",
                           length.value_or(kMetre).name, shown(title), per));
  }
  return price.factor * length.value_or(kMetre).size / price.per->size;
}

double demand_factor(std::string_view role, const Unit& unit, const Unit& demand_unit) {
  if (unit.kind == demand_unit.kind) return unit.size / demand_unit.size;
  ask(fmt::format("'{}' is in {}, and the demands in {}, which measure different things", role, unit.name,
                  demand_unit.name),
      {{"another column holds one of them", fmt::format("--columns demand=TITLE or {}=TITLE", role)},
       {"the numbers compare as they stand", fmt::format("--units {}=none", role)}});
}

void fit_edge_terms(std::vector<GivenEdgeTerms>& terms, const TermTitles& titles, const ReadOptions& options,
                    Draft& draft) {
  double trench_factor = 1;
  if (const auto title = titles.find("trench"); title != titles.end())
    trench_factor = length_price_factor(price_unit(options.units, "trench", title->second), title->second, draft);
  const std::optional<Unit> unit = amount_unit("built", titles, options);
  const double built_factor = unit ? amount_factor("built", *unit, options, draft) : 1;
  if (unit) draft.built_unit = unit;
  for (auto& [trench, built] : terms) {
    if (trench) trench = converted(*trench, trench_factor);
    built = converted(built, built_factor);
  }
}

void fit_term_units(const ReadOptions& options, Draft& draft) {
  fit_edge_terms(draft.edge_terms, draft.term_titles, options, draft);
  const double prize_factor = lump_sum_factor("prize", options, draft);
  for (auto& [node, prize] : draft.prizes) prize = converted(prize, prize_factor);
  const double opening_factor = lump_sum_factor("opening", options, draft);
  const std::optional<Unit> unit = amount_unit("supply", draft.term_titles, options);
  const double supply_factor = unit ? amount_factor("supply", *unit, options, draft) : 1;
  for (auto& [node, terms] : draft.sink_terms) {
    if (terms.opening) terms.opening = converted(*terms.opening, opening_factor);
    if (terms.supply) terms.supply = converted(*terms.supply, supply_factor);
  }
}

}  // namespace treeroute
