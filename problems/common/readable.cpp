#include "common/readable.hpp"

#include <fmt/format.h>

#include "support/text.hpp"

namespace treeroute {
namespace {

constexpr int kReadableDigits = 6;

}  // namespace

std::string readable(double number) {
  const bool is_long = number == std::floor(number) || std::abs(number) >= std::pow(10, kReadableDigits - 1);
  if (is_long && std::abs(number) <= kMaxExactCost) return format_number(std::round(number));
  return fmt::format("{:.{}g}", number, kReadableDigits);
}

std::string readable_bound(double bound, double cost) {
  const double shown = number_in<double>(readable(bound)).value_or(0);
  if (bound >= cost || shown <= bound) return readable(bound);
  const double last_digit = std::pow(10, std::floor(std::log10(bound)) - (kReadableDigits - 1));
  return readable(shown - (bound <= kMaxExactCost ? std::min(1.0, last_digit) : last_digit));
}

std::string describe_load(const Instance& instance, int sink, const SinkLoad& load, bool counts) {
  const SinkTerms terms = instance.sink_terms.empty() ? SinkTerms() : instance.sink_terms[sink];
  std::string text = "demand " + readable(load.demand);
  if (terms.supply != kUnlimited) text += " of " + readable(instance.unscaled(terms.supply).to_double());
  if (counts) text += fmt::format(", terminals {}, routes {}", load.terminals, load.routes);
  if (terms.feeders != kUnlimited) text += fmt::format(", feeders {} of {}", load.feeders, terms.feeders);
  return text;
}

}  // namespace treeroute
