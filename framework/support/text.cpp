#include "support/text.hpp"

#include <fmt/format.h>
#include <treeroute/error.hpp>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace treeroute {

std::string format_number(double value) {
  if (value == 0) return "0";
  // From 2^53 on a double holds no units, and all its digits would claim that it does.
  for (int digits = 0; std::abs(value) > 0x1p53 && std::isfinite(value); ++digits) {
    std::string text = fmt::format("{:.{}e}", value, digits);
    if (number_in<double>(text) == value) return text;
  }
  return value == std::floor(value) ? fmt::format("{:.0f}", value) : fmt::format("{}", value);
}

int edit_distance(std::string_view first, std::string_view second) {
  const auto fold = [](char c) { return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c; };
  // Only the start of a very long word is compared, which keeps a suggestion cheap.
  first = first.substr(0, 200);
  second = second.substr(0, 200);
  std::vector<int> row(second.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : first) {
    int diagonal = row[0]++;
    for (std::size_t j = 1; j < row.size(); ++j) {
      const int replaced = diagonal + (fold(letter) == fold(second[j - 1]) ? 0 : 1);
      diagonal = row[j];
      row[j] = std::min({replaced, row[j] + 1, row[j - 1] + 1});
    }
  }
  return row.back();
}

std::string did_you_mean(std::string_view word, const std::vector<std::string>& candidates) {
  const std::string* nearest = nullptr;
  int least = 0;
  for (const std::string& candidate : candidates) {
    const int distance = edit_distance(word, candidate);
    if (nearest == nullptr || distance < least) {
      nearest = &candidate;
      least = distance;
    }
  }
  return nearest == nullptr ? "" : fmt::format("; did you mean '{}'?", *nearest);
}

int choose(std::string_view what, std::string_view word, const std::vector<std::string>& choices) {
  const auto found = std::find(choices.begin(), choices.end(), word);
  if (found != choices.end()) return static_cast<int>(found - choices.begin());
  throw InputError(fmt::format("unknown {} '{}'{} (choose from {})", what, word, did_you_mean(word, choices),
                               fmt::join(choices, ", ")));
}

}  // namespace treeroute
