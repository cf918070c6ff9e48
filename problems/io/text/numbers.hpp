#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "model/decimal.hpp"

namespace treeroute {

// Numbers as files spell them, in any locale. The parse functions throw an InputError that starts with `what`.

/// The value of a text of 1 to 18 digits, or -1 for any other text.
inline std::int64_t plain_digits(std::string_view text) {
  if (text.empty() || text.size() > 18) return -1;
  std::int64_t value = 0;
  for (const char letter : text) {
    if (letter < '0' || letter > '9') return -1;
    value = value * 10 + (letter - '0');
  }
  return value;
}

/// Any number, NaN and infinity included.
std::optional<double> try_number(std::string_view text);

/// True for an empty text, and for what R, pandas, SQL and spreadsheets write in place of a number that is missing.
bool is_missing_value(std::string_view text);
/// "12" for a whole number that was written as a real one: "12.0", "12,0" or "1.2e+01".
std::optional<std::string> whole_spelling(std::string_view text);

/// A GIS holds amounts as binary fractions, and writes 4.137 as 4.1369999999999996.
constexpr int kMostAmountPlaces = 9;
/// A number that has more decimal places than that, rounded. Nothing for any other text.
std::optional<std::string> rounded_amount(std::string_view text);

/// A whole number that is not negative.
std::int64_t parse_count(std::string_view text, std::string_view what);
/// A finite number.
double parse_real(std::string_view text, std::string_view what);
/// A number from 0 to 2^53.
double parse_weight(std::string_view text, std::string_view what = "edge weight");
/// A finite decimal that is not negative.
Decimal parse_demand(std::string_view text);
/// A decimal above 0, or infinity.
Decimal parse_capacity(std::string_view text, std::string_view what);

}  // namespace treeroute
