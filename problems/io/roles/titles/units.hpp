#pragma once

#include <optional>
#include <string>
#include <vector>

#include "model/decimal.hpp"
#include "unit.hpp"

namespace treeroute {

/// The words of a title and of its brackets, with "per" for a slash.
std::vector<std::string> words_with_units(std::string_view title);

/// The unit of length in "Length (km)" or "dist_ft", but not in "EUR/km".
std::optional<Unit> length_unit_in(std::string_view title);
/// The unit of a demand or a capacity in "peak_kw" or "Flow (l/s)".
std::optional<Unit> load_unit_in(std::string_view title);
std::optional<Unit> length_unit_of_size(double metres);
/// The product, without the error that binary fractions leave in its last digits.
double converted(double value, double factor);
/// The same for an exact amount. One that has no end, as a third has not, is cut short.
Decimal converted(const Decimal& amount, double factor);
/// True if the title speaks of money: "cost", "EUR/m" or "k€".
bool is_money_title(std::string_view title);
/// True for a cell of a row of units: "kW", "[m]" or "EUR/km".
bool is_unit_text(std::string_view text);

/// What a price's title says beyond its currency.
struct PriceUnit {
  /// The length that it pays for.
  std::optional<Unit> per;
  /// Makes it a price in whole currency for one of those: 1000 for "kEUR/km", and 0.01 for "$ per 100 ft".
  double factor = 1;
  /// True where it is for each of something else, such as a drum.
  bool per_other = false;
};

// `choices` is the text of --units, and `role` is one of its roles.

/// Throws an InputError for a faulty text.
void check_unit_choices(const std::string& choices);
/// What the user says: a unit, "none", or "" for nothing.
std::string chosen_unit(const std::string& choices, std::string_view role);
/// The unit of a column of weights, demands or capacities: the user's, or else the title's.
std::optional<Unit> column_unit(const std::string& choices, std::string_view role, std::string_view title);
/// The same for a column of prices or rates.
PriceUnit price_unit(const std::string& choices, std::string_view role, std::string_view title);

}  // namespace treeroute
