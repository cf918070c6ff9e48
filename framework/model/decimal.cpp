#include "model/decimal.hpp"

#include <fmt/format.h>
#include <treeroute/error.hpp>

#include <algorithm>

#include "support/text.hpp"

namespace treeroute {
namespace {

constexpr int kMaxPlaces = 30;

std::optional<Amount> times_power_of_ten(Amount value, long exponent) {
  for (; exponent > 0 && value != 0; --exponent) {
    if (value > kMaxAmount / 10) return std::nullopt;
    value *= 10;
  }
  return value;
}

bool spells_infinity(std::string_view text) {
  std::string lower(text.substr(0, 9));
  for (char& letter : lower) letter = static_cast<char>(letter | 0x20);
  return lower == "inf" || lower == "infinity";
}

}  // namespace

Decimal Decimal::from_scaled(Amount amount, int places) {
  if (amount == kUnlimited) return infinity();
  for (; places > 0 && amount % 10 == 0; --places) amount /= 10;
  Decimal result(amount);
  result.places_ = places;
  return result;
}

Decimal Decimal::parse(std::string_view text, std::string_view what) {
  const auto refusal = [&](std::string_view cause) {
    return InputError(fmt::format("{} '{}' {}", what, text.substr(0, 60), cause));
  };
  constexpr std::string_view kTooLong = "has more digits than can be held exactly (18)";
  std::string_view rest = text;
  const bool negative = !rest.empty() && rest.front() == '-';
  if (negative || (!rest.empty() && rest.front() == '+')) rest.remove_prefix(1);
  if (!negative && spells_infinity(rest)) return infinity();

  Amount digits = 0;
  long pending_zeros = 0;  // Trailing zeros are held back, so that 1.000... of any length fits.
  long exponent = 0;
  bool any_digit = false;
  bool after_point = false;
  for (; !rest.empty() && rest.front() != 'e' && rest.front() != 'E'; rest.remove_prefix(1)) {
    const char letter = rest.front();
    if (letter == '.' && !after_point) {
      after_point = true;
      continue;
    }
    if (letter < '0' || letter > '9') throw refusal("is not a number");
    any_digit = true;
    exponent -= after_point ? 1 : 0;
    ++pending_zeros;
    if (letter == '0') continue;
    const auto shifted = times_power_of_ten(digits, pending_zeros);
    if (!shifted || *shifted + (letter - '0') > kMaxAmount) throw refusal(kTooLong);
    digits = *shifted + (letter - '0');
    pending_zeros = 0;
  }
  if (!any_digit) throw refusal("is not a number");
  if (!rest.empty()) {
    rest.remove_prefix(rest.size() > 2 && rest[1] == '+' && rest[2] != '-' ? 2 : 1);
    const std::optional<int> written = number_in<int>(rest);
    if (!written) throw refusal("is not a number");
    exponent += *written;
  }
  if (digits == 0) return {};
  if (negative) throw refusal("is negative");
  exponent += pending_zeros;
  const auto whole = times_power_of_ten(digits, exponent);
  if (!whole || exponent < -kMaxPlaces) throw refusal(kTooLong);
  return from_scaled(*whole, static_cast<int>(std::max(0L, -exponent)));
}

std::optional<Amount> Decimal::scaled(int places) const {
  if (is_infinite()) return kUnlimited;
  return times_power_of_ten(digits_, places - places_);
}

double Decimal::to_double() const {
  return number_in<double>(to_string()).value_or(0);
}

std::string Decimal::to_string() const {
  if (is_infinite()) return "inf";
  if (places_ == 0) return fmt::format("{}", digits_);
  std::string text = fmt::format("{:0{}}", digits_, places_ + 1);
  text.insert(text.size() - places_, ".");
  return text;
}

}  // namespace treeroute
