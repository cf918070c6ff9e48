#include "io/roles/titles/units.hpp"

#include <fmt/format.h>
#include <treeroute/error.hpp>

#include <array>
#include <cmath>

#include "io/roles/titles/word_lists.hpp"
#include "io/text/numbers.hpp"
#include "io/text/words.hpp"
#include "support/text.hpp"

namespace treeroute {
namespace {

using UnitKind = Unit::Kind;
using UnitWords = std::vector<std::string>;

struct SpelledUnit {
  Unit unit;
  std::string_view spellings;
};

constexpr std::array<SpelledUnit, 32> kUnits{{
    {kMetre, " m metre metres meter meters mtr metro metros mètre mètres lm lfm trm "},
    {kKilometre, " km kms kilometre kilometres kilometer kilometers "},
    {kFoot, " ft foot feet lf "},
    {{"kft", UnitKind::kLength, 304.8}, " kft "},
    {{"mi", UnitKind::kLength, 1609.344}, " mi mile miles "},
    {{"nmi", UnitKind::kLength, 1852}, " nmi "},
    {{"yd", UnitKind::kLength, 0.9144}, " yd yard yards "},
    {{"cm", UnitKind::kLength, 0.01}, " cm "},
    {{"mm", UnitKind::kLength, 0.001}, " mm "},
    // A planner's kVA and kW differ by a power factor that is near 1.
    {{"W", UnitKind::kPower, 0.001}, " w watt watts va "},
    {{"kW", UnitKind::kPower, 1}, " kw kwth kwel kwe kwt kwp kva kilowatt kilowatts "},
    {{"MW", UnitKind::kPower, 1e3}, " mw mwth mwel mwe mwt mwp mva megawatt megawatts mj/s "},
    {{"GW", UnitKind::kPower, 1e6}, " gw gva gigawatt gigawatts "},
    {{"Btu/h", UnitKind::kPower, 2.930710701722e-4}, " btu/h btu/hr btuh "},
    {{"kBtu/h", UnitKind::kPower, 0.2930710701722}, " kbtu/h kbtu/hr mbh "},
    {{"MMBtu/h", UnitKind::kPower, 293.0710701722}, " mmbtu/h mmbtu/hr "},
    {{"kWh", UnitKind::kEnergy, 1}, " kwh kwha "},
    {{"MWh", UnitKind::kEnergy, 1e3}, " mwh mwha "},
    {{"GWh", UnitKind::kEnergy, 1e6}, " gwh "},
    {{"GJ", UnitKind::kEnergy, 1e3 / 3.6}, " gj "},
    {{"l/s", UnitKind::kFlow, 1}, " l/s l/sec lps "},
    {{"l/min", UnitKind::kFlow, 1 / 60.0}, " l/min lpm "},
    {{"l/h", UnitKind::kFlow, 1 / 3600.0}, " l/h lph "},
    {{"m3/s", UnitKind::kFlow, 1e3}, " m3/s m³/s m3s "},
    {{"m3/h", UnitKind::kFlow, 1 / 3.6}, " m3/h m³/h m3/hr m3h cmh "},
    {{"m3/d", UnitKind::kFlow, 1 / 86.4}, " m3/d m³/d m3/day m³/day "},
    {{"kg/s", UnitKind::kMassFlow, 1}, " kg/s "},
    {{"kg/h", UnitKind::kMassFlow, 1 / 3600.0}, " kg/h "},
    {{"t/h", UnitKind::kMassFlow, 1 / 3.6}, " t/h "},
    {{"A", UnitKind::kCurrent, 1}, " amp amps ampere amperes "},
    {{"Mbit/s", UnitKind::kBitRate, 1}, " mbps mbit/s mbit mb/s "},
    {{"Gbit/s", UnitKind::kBitRate, 1e3}, " gbps gbit/s gbit gb/s "},
}};
constexpr std::string_view kPerWords = " per pro je par por ";
constexpr std::string_view kCurrencies = " eur euro euros usd gbp chf dkk sek nok pln czk cad aud inr cny € $ £ ";

std::optional<Unit> spelled_unit(std::string_view spelling, bool length) {
  for (const auto& [unit, spellings] : kUnits) {
    if ((unit.kind == UnitKind::kLength) == length && is_listed(spellings, spelling)) return unit;
  }
  return std::nullopt;
}

/// Adds the word, or its parts if it is one such as "costperkm" or "loadkw".
void add_unglued(const std::string& word, UnitWords& words) {
  for (const std::string_view stem : {"cost", "price", "eur", "usd", "load", "demand", "peak", "power", "capacity",
                                      "cap", "length", "distance", "dist", "len"}) {
    if (word.rfind(stem, 0) != 0) continue;
    const bool per = word.compare(stem.size(), 3, "per") == 0;
    const std::string unit = word.substr(stem.size() + (per ? 3 : 0));
    if (!spelled_unit(unit, true) && !spelled_unit(unit, false)) continue;
    words.emplace_back(stem);
    if (per) words.emplace_back("per");
    return words.push_back(unit);
  }
  words.push_back(word);
}

/// 1 for "eur", 1000 for "keur", and 0 for what is no currency.
double currency_size(std::string_view word) {
  if (!word.empty() && is_listed(kCurrencies, word.substr(1)))
    return word[0] == 'k' || word[0] == 't' ? 1e3 : word[0] == 'm' ? 1e6 : 1;
  // As in "US$" and "cost€".
  return is_listed(kCurrencies, word) || ends_in(word, "usd") || ends_in(word, "€") ? 1 : 0;
}

/// What the word multiplies a price by. In "M EUR/km" the M is a million, and in "cost_m_eur" a metre.
double money_factor(const UnitWords& words, std::size_t at) {
  const std::string& word = words[at];
  const bool before_currency =
      at + 2 < words.size() && currency_size(words[at + 1]) == 1 && is_listed(kPerWords, words[at + 2]);
  if (is_listed(" thousand thousands tsd ", word) || (before_currency && is_listed(" k 1000 000 ", word))) return 1e3;
  if (is_listed(" million millions mio mln ", word) || (before_currency && word == "m")) return 1e6;
  return std::max(1.0, currency_size(word));
}

PriceUnit price_unit_in(std::string_view title) {
  const UnitWords words = words_with_units(title);
  PriceUnit price;
  for (std::size_t at = 0; at < words.size(); ++at) {
    const std::string& word = words[at];
    price.factor *= money_factor(words, at);
    if (money_factor(words, at) > 1) continue;
    const bool after_per = at > 0 && is_listed(kPerWords, words[at - 1]);
    // "100m" and "100 m".
    const std::size_t digits = std::min(word.find_first_not_of("0123456789"), word.size());
    const bool apart = digits == word.size() && after_per && at + 1 < words.size();
    const std::optional<Unit> unit = spelled_unit(apart ? words[at + 1] : word.substr(digits), true);
    // Millimetres are a pipe's diameter.
    if (unit && !price.per && (after_per || unit->size >= kFoot.size)) {
      price.per = unit;
      price.factor /= static_cast<double>(std::max<std::int64_t>(1, plain_digits(word.substr(0, digits))));
    }
    price.per_other = price.per_other || (after_per && !unit && !is_listed(" unit length weight len ", word));
  }
  // As in "per running metre".
  price.per_other = price.per_other && !price.per;
  return price;
}

}  // namespace

std::vector<std::string> words_with_units(std::string_view title) {
  std::string text;
  for (const char letter : title) {
    text += letter == '/'   ? " per "
            : letter == '$' ? "usd "
                            : std::string(1, letter == '(' || letter == '[' ? ' ' : letter);
  }
  UnitWords words;
  for (const std::string& word : title_words(text)) add_unglued(word, words);
  return words;
}

std::optional<Unit> length_unit_in(std::string_view title) {
  const UnitWords words = words_with_units(title);
  if (is_money_title(title) || has_listed(kPerWords, words)) return std::nullopt;
  for (auto word = words.rbegin(); word != words.rend(); ++word) {
    if (const std::optional<Unit> unit = spelled_unit(*word, true)) return unit;
  }
  return std::nullopt;
}

std::optional<Unit> load_unit_in(std::string_view title) {
  UnitWords words = words_with_units(title);
  words.erase(std::remove(words.begin(), words.end(), "per"), words.end());
  for (std::size_t at = 0; at < words.size(); ++at) {
    const bool last = at + 1 == words.size();
    std::optional<Unit> unit = last ? std::nullopt : spelled_unit(words[at] + "/" + words[at + 1], false);
    if (!unit && (words[at].size() > 1 || last)) unit = spelled_unit(words[at], false);
    if (unit) return unit;
  }
  const bool amperes = title == "A" || ends_in(title, "(A)") || ends_in(title, "[A]") || ends_in(title, "_A");
  return amperes ? spelled_unit("amp", false) : std::nullopt;
}

std::optional<Unit> length_unit_of_size(double metres) {
  for (const auto& [unit, spellings] : kUnits) {
    // The foot of American surveys is longer by two parts in a million.
    if (unit.kind == UnitKind::kLength && std::abs(unit.size / metres - 1) < 1e-5) return unit;
  }
  return std::nullopt;
}

double converted(double value, double factor) {
  return factor == 1 || std::isinf(value) ? value : try_number(fmt::format("{:.15g}", value * factor)).value_or(NAN);
}

Decimal converted(const Decimal& amount, double factor) {
  if (factor == 1 || amount.is_infinite() || amount.is_zero()) return amount;
  const double value = amount.to_double() * factor;
  const bool ends = try_number(fmt::format("{:.12g}", value)) == try_number(fmt::format("{:.15g}", value));
  return Decimal::parse(fmt::format("{:.{}g}", value, ends ? 12 : 7), "capacity");
}

bool is_money_title(std::string_view title) {
  const UnitWords words = words_with_units(title);
  return std::any_of(words.begin(), words.end(), [](const std::string& word) {
    return currency_size(word) > 0 || ends_in(word, "kosten") || ends_in(word, "preis") ||
           is_listed(
               " cost costs price prices unitcost unitprice capex invest investment prix coût cout coste costo precio ",
               word);
  });
}

bool is_unit_text(std::string_view text) {
  const UnitWords words = words_with_units(text);
  const auto known = [](const std::string& word) {
    return spelled_unit(word, true) || spelled_unit(word, false) || currency_size(word) > 0;
  };
  const auto beside = [&](const std::string& word) {
    return known(word) || is_listed(" in per mio 100 100m 1000 a yr year th el ", word);
  };
  if (words.size() <= 3 && text.find('/') != std::string_view::npos && load_unit_in(text)) return true;
  return std::any_of(words.begin(), words.end(), known) && std::all_of(words.begin(), words.end(), beside);
}

void check_unit_choices(const std::string& choices) {
  for (std::string_view rest = choices; !rest.empty();) {
    std::string_view choice = take_until(rest, ",");
    const std::string role = lower_case(trimmed(take_until(choice, "=")));
    choose("--units role", role,
           {"weight", "rate", "demand", "capacity", "price", "trench", "built", "prize", "opening", "supply"});
    const std::string_view unit = trimmed(choice);
    const bool load = is_listed(" demand capacity built supply ", role);
    const bool money = role == "prize" || role == "opening";
    const std::optional<Unit> known = load               ? load_unit_in(unit)
                                      : role == "weight" ? length_unit_in(unit)
                                                         : price_unit_in(unit).per;
    if ((money ? is_money_title(unit) : known.has_value()) || unit == "none") continue;
    throw InputError(fmt::format("--units {}={} names no unit, such as {} or none", role, shown(unit),
                                 load    ? "kW, MW, l/s"
                                 : money ? "EUR, kEUR"
                                         : "m, km, ft, mi"));
  }
}

std::string chosen_unit(const std::string& choices, std::string_view role) {
  std::string unit;
  for (std::string_view rest = choices; !rest.empty();) {
    std::string_view choice = take_until(rest, ",");
    if (is_keyword(trimmed(take_until(choice, "=")), role)) unit = trimmed(choice);
  }
  return unit;
}

std::optional<Unit> column_unit(const std::string& choices, std::string_view role, std::string_view title) {
  const std::string chosen = chosen_unit(choices, role);
  if (!chosen.empty()) title = chosen;
  return role == "weight" ? length_unit_in(title) : load_unit_in(title);
}

PriceUnit price_unit(const std::string& choices, std::string_view role, std::string_view title) {
  const std::string chosen = chosen_unit(choices, role);
  return price_unit_in(chosen.empty() ? title : chosen);
}

}  // namespace treeroute
