#include "io/csv/number_column.hpp"

#include <fmt/format.h>
#include <treeroute/error.hpp>

#include <array>

#include "io/text/numbers.hpp"
#include "io/text/words.hpp"

namespace treeroute {
namespace {

constexpr std::string_view kDigits = "0123456789";

/// The digits of "1 234 567", for any one grouping mark.
std::optional<std::string> ungrouped(std::string_view text) {
  constexpr std::array<std::string_view, 8> kMarks{",", ".", " ", "'", "\u00A0", "\u2009", "\u2019", "\u202F"};
  const std::size_t lead = text.find_first_not_of(kDigits);
  if (lead == 0 || lead > 3 || text[0] == '0') return std::nullopt;
  for (const std::string_view mark : kMarks) {
    std::string digits(text.substr(0, lead));
    std::string_view rest = text.substr(lead);
    while (rest.size() >= mark.size() + 3 && rest.substr(0, mark.size()) == mark &&
           plain_digits(rest.substr(mark.size(), 3)) >= 0) {
      digits += rest.substr(mark.size(), 3);
      rest.remove_prefix(mark.size() + 3);
    }
    if (rest.empty()) return digits;
  }
  return std::nullopt;
}

}  // namespace

std::optional<std::string> respelled_number(std::string_view text, char decimal_mark) {
  const std::size_t sign = !text.empty() && (text[0] == '-' || text[0] == '+') ? 1 : 0;
  const std::size_t exponent = std::min(text.find_first_of("eE"), text.size());
  const std::size_t mark = std::min(text.find(decimal_mark), exponent);
  const std::string_view whole = text.substr(sign, mark - sign);
  std::optional<std::string> digits(whole);
  if (whole.find_first_not_of(kDigits) != std::string_view::npos) {
    digits = exponent == text.size() ? ungrouped(whole) : std::nullopt;
  }
  if (!digits) return std::nullopt;
  std::string number = std::string(text.substr(0, sign)) + *digits + std::string(text.substr(mark));
  if (mark < exponent) number[sign + digits->size()] = '.';
  return try_number(number) ? std::optional(number) : std::nullopt;
}

bool is_local_number(std::string_view text) {
  return try_number(text) || respelled_number(text, '.') || respelled_number(text, ',');
}

void NumberColumn::preview(std::string_view text) {
  const bool with_point = respelled_number(text, '.').has_value();
  const bool with_comma = respelled_number(text, ',').has_value();
  has_points_ = has_points_ || (with_point && !with_comma);
  has_commas_ = has_commas_ || (with_comma && !with_point);
}

std::string_view NumberColumn::read(std::string_view text) {
  const bool only_points = has_points_ && !has_commas_ && given_mark_ != ',' && settled_mark_ != ',';
  const bool like_thousands = text.size() > 4 && text[text.size() - 4] == '.';
  if (plain_digits(text) >= 0) return text;
  if (only_points && (settled_mark_ == '.' || !like_thousands) && try_number(text)) return text;
  const std::optional<std::string> with_point = respelled_number(text, '.');
  const std::optional<std::string> with_comma = respelled_number(text, ',');
  if (!with_point && !with_comma) return text;
  if (with_point && with_comma) {
    const bool comma = *with_point != *with_comma && settle(text, *with_point, *with_comma) == ',';
    return respelled_ = comma ? *with_comma : *with_point;
  }
  (with_point ? has_points_ : has_commas_) = true;
  if (given_mark_ == 0 && settled_mark_ == (with_point ? ',' : '.')) {
    throw InputError(fmt::format("{} has another decimal mark than was taken for {}; give --decimal point or comma",
                                 shown(text), shown(first_settled_)));
  }
  return respelled_ = with_point ? *with_point : *with_comma;
}

char NumberColumn::settle(std::string_view text, const std::string& with_point, const std::string& with_comma) {
  if (given_mark_ != 0) return given_mark_;
  const char written = text.find(',') == std::string_view::npos ? '.' : ',';
  const bool shown_by_others = has_points_ != has_commas_;
  // Spreadsheets separate by semicolons where the decimal mark is a comma.
  const char usual = separator_ == ';' ? ',' : '.';
  if (!shown_by_others && (has_points_ || written != usual)) {
    throw InputError(fmt::format("{} is ambiguous: --decimal point reads it as {}, and --decimal comma as {}",
                                 shown(text), with_point, with_comma));
  }
  const char mark = !shown_by_others ? usual : has_points_ ? '.' : ',';
  const bool plain = mark == written && (shown_by_others || separator_ == ',' || separator_ == ' ');
  if (!plain && assumption_.empty()) {
    assumption_ = fmt::format("{} is read as {}; --decimal {} gives the other reading", shown(text),
                              mark == '.' ? with_point : with_comma, mark == '.' ? "comma" : "point");
  }
  if (settled_mark_ == 0) first_settled_ = text;
  return settled_mark_ = mark;
}

}  // namespace treeroute
