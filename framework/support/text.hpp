#pragma once

#include <algorithm>
#include <charconv>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace treeroute {

/// The shortest text that reads back as the same number. Whole numbers up to 2^53 print in full, with no exponent.
std::string format_number(double value);

/// The number that is the whole of the text, if it is one.
template <class Number>
std::optional<Number> number_in(std::string_view text) {
  Number value{};
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  return error == std::errc() && end == text.data() + text.size() ? std::optional(value) : std::nullopt;
}

/// Takes the text up to the first of the separators off its front, and that separator too.
inline std::string_view take_until(std::string_view& text, std::string_view separators = "\n") {
  const std::string_view piece = text.substr(0, text.find_first_of(separators));
  text.remove_prefix(std::min(text.size(), piece.size() + 1));
  return piece;
}

/// The number of single-character edits between two words, ignoring ASCII case.
int edit_distance(std::string_view first, std::string_view second);

/// "; did you mean 'x'?" for the candidate nearest to a mistyped word, or "" if there is no candidate.
std::string did_you_mean(std::string_view word, const std::vector<std::string>& candidates);

/// The position of `word` among the choices. Otherwise throws an InputError that says which `what` was meant.
int choose(std::string_view what, std::string_view word, const std::vector<std::string>& choices);

/// The `name` of each row.
template <class Table>
std::vector<std::string> names_in(const Table& table) {
  std::vector<std::string> names;
  names.reserve(table.size());
  for (const auto& row : table) names.emplace_back(row.name);
  return names;
}

}  // namespace treeroute
