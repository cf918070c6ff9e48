#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace treeroute {

/// The shortest text that reads back as the same number. Whole numbers up to 2^53 print in full, with no exponent.
std::string format_number(double value);

/// The number of single-character edits between two words, ignoring ASCII case.
int edit_distance(std::string_view first, std::string_view second);

/// "; did you mean 'x'?" for the candidate nearest to a mistyped word, or "" if there is no candidate.
std::string did_you_mean(std::string_view word, const std::vector<std::string>& candidates);

/// The position of `word` among the choices. Otherwise throws an InputError that says which `what` was meant.
int choose(std::string_view what, std::string_view word, const std::vector<std::string>& choices);

}  // namespace treeroute
