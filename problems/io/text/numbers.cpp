#include "io/text/numbers.hpp"

#include <fast_float/fast_float.h>
#include <fmt/format.h>
#include <treeroute/error.hpp>

#include <algorithm>
#include <array>
#include <cmath>

#include "io/text/words.hpp"
#include "model/network.hpp"

namespace treeroute {
namespace {

[[noreturn]] void refuse_number(std::string_view text, std::string_view what, std::string_view cause) {
  if (text.empty()) throw InputError(fmt::format("the {} is missing", what));
  throw InputError(fmt::format("{} {} {}", what, shown(text), cause));
}

}  // namespace

std::optional<double> try_number(std::string_view text) {
  if (text.size() > 1 && text[0] == '+' && text[1] != '-') text.remove_prefix(1);
  if (text.empty()) return std::nullopt;
  double value = 0;
  const auto [end, error] = fast_float::from_chars(text.data(), text.data() + text.size(), value);
  return error == std::errc() && end == text.data() + text.size() ? std::optional(value) : std::nullopt;
}

bool is_missing_value(std::string_view text) {
  if (text.empty()) return true;
  if (text[0] >= '0' && text[0] <= '9') return false;
  constexpr std::array<std::string_view, 19> kMissing{"na",   "n/a",    "n.a.",   "#n/a", "#nv", "<na>",    "nan",
                                                      "null", "(null)", "<null>", "none", "nil", "missing", "\\n",
                                                      "-",    "--",     "–",      "—",    "."};
  return std::any_of(kMissing.begin(), kMissing.end(), [&](std::string_view word) { return is_keyword(text, word); });
}

std::optional<std::string> whole_spelling(std::string_view text) {
  const std::size_t sign = text.substr(0, 1) == "-" ? 1 : 0;
  if (text.size() < sign + 3 || text[sign] < '0' || text[sign] > '9') return std::nullopt;
  const std::size_t mark = text.find_first_not_of("0123456789", sign);
  if (mark == std::string_view::npos || (text[sign] == '0' && mark > sign + 1)) return std::nullopt;
  const std::string_view rest = text.substr(mark + 1);
  // "1.000" may be a thousand.
  const bool zeros = !rest.empty() && rest.size() != 3 && rest.find_first_not_of('0') == std::string_view::npos;
  if (zeros && (text[mark] == '.' || text[mark] == ',')) return std::string(text.substr(0, mark));
  // Spreadsheets round ids of twelve digits or more to a few in this form, with a capital E.
  const bool scientific = text.find("e+") != std::string_view::npos || text.find("E+0") != std::string_view::npos;
  const double value = scientific ? try_number(text).value_or(NAN) : NAN;
  if (value != std::floor(value) || std::abs(value) >= kMaxExactCost) return std::nullopt;
  return fmt::format("{:.0f}", value);
}

std::optional<std::string> rounded_amount(std::string_view text) {
  const std::size_t point = text.find('.');
  if (point == std::string_view::npos || text.size() - point <= kMostAmountPlaces + 1) return std::nullopt;
  const std::optional<double> value = try_number(text);
  return value ? std::optional(fmt::format("{:.{}f}", *value, kMostAmountPlaces)) : std::nullopt;
}

std::int64_t parse_count(std::string_view text, std::string_view what) {
  const std::int64_t value = plain_digits(text);
  if (value < 0) refuse_number(text, what, "is not a whole number from 0 to 10^18");
  return value;
}

double parse_real(std::string_view text, std::string_view what) {
  const std::optional<double> value = try_number(text);
  if (!value || std::isnan(*value)) refuse_number(text, what, "is not a number");
  if (std::isinf(*value)) refuse_number(text, what, "is not finite");
  return *value;
}

double parse_weight(std::string_view text, std::string_view what) {
  const std::int64_t whole = plain_digits(text);
  if (whole >= 0 && text.size() < 16) return static_cast<double>(whole);
  const double value = parse_real(text, what);
  if (value < 0) refuse_number(text, what, "is negative");
  // 2^53 + 1 rounds to 2^53, so there the text decides.
  if (value > kMaxExactCost || (value == kMaxExactCost && Decimal::parse(text, what) != Decimal(Amount{1} << 53))) {
    refuse_number(text, what, "is above 2^53, the largest that is held exactly");
  }
  return value;
}

Decimal parse_demand(std::string_view text) {
  const std::int64_t whole = plain_digits(text);
  if (whole >= 0) return Decimal(whole);
  parse_real(text, "demand");
  return Decimal::parse(text, "demand");
}

Decimal parse_capacity(std::string_view text, std::string_view what) {
  if (!try_number(text)) refuse_number(text, what, "is not a number");
  const Decimal value = Decimal::parse(text, what);
  if (value.is_zero()) refuse_number(text, what, "is not above 0");
  return value;
}

}  // namespace treeroute
