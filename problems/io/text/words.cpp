#include "io/text/words.hpp"

#include <fmt/format.h>
#include <treeroute/error.hpp>

#include <algorithm>
#include <array>
#include <charconv>

namespace treeroute {
namespace {

constexpr std::string_view kEscapeLetters = "abfnrtv\\\"'?";
constexpr std::string_view kEscapedBytes = "\a\b\f\n\r\t\v\\\"'?";

/// The length of the white space character that starts or ends a text that is not empty, or 0.
std::size_t space_length(std::string_view text, bool at_end) {
  const char letter = at_end ? text.back() : text.front();
  if (static_cast<unsigned char>(letter) < 0x80) return is_blank(letter) ? 1 : 0;
  constexpr std::array<std::string_view, 6> kSpaces{"\u00A0", "\u2009", "\u200B", "\u202F", "\u3000", "\uFEFF"};
  for (const std::string_view space : kSpaces) {
    if (text.size() < space.size()) continue;
    if (text.substr(at_end ? text.size() - space.size() : 0, space.size()) == space) return space.size();
  }
  return 0;
}

}  // namespace

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& letter : lower) letter = lower_letter(letter);
  return lower;
}

std::string_view trimmed_slowly(std::string_view text) {
  for (std::size_t length = 1; length > 0 && !text.empty();) text.remove_prefix(length = space_length(text, false));
  for (std::size_t length = 1; length > 0 && !text.empty();) text.remove_suffix(length = space_length(text, true));
  return text;
}

std::string shown(std::string_view text) {
  std::size_t length = std::min<std::size_t>(text.size(), 60);
  while (length > 0 && length < text.size() && (text[length] & 0xC0) == 0x80) --length;
  std::string start(text.substr(0, length));
  std::replace_if(start.begin(), start.end(), is_blank, ' ');
  return fmt::format("'{}{}'", start, length < text.size() ? "..." : "");
}

std::string shell_quoted(const std::string& text) {
  const auto plain = [](char letter) {
    return std::isalnum(static_cast<unsigned char>(letter)) != 0 || std::string_view("_-=,./:").find(letter) < 7;
  };
  if (std::all_of(text.begin(), text.end(), plain)) return text;
  std::string quoted = "'";
  for (const char letter : text) quoted += letter == '\'' ? "'\\''" : std::string(1, letter);
  return quoted + "'";
}

std::string c_quoted(std::string_view text) {
  std::string quoted = "\"";
  for (const char letter : text) {
    const bool plain = letter != '"' && letter != '\\' && letter != '\n' && letter != '\r' && letter != '\t';
    if (!plain) quoted += '\\';
    quoted += plain ? letter : kEscapeLetters[kEscapedBytes.find(letter)];
  }
  // Left as it is, a no-break space would be read back as a plain one.
  for (std::size_t at = 0; (at = quoted.find("\u00A0", at)) != std::string::npos;) quoted.replace(at, 2, "\\302\\240");
  return quoted + '"';
}

char Words::next_escaped() {
  const std::size_t simple = kEscapeLetters.find(*at_);
  if (simple != std::string_view::npos) {
    ++at_;
    return kEscapedBytes[simple];
  }
  const bool hexadecimal = *at_ == 'x';
  unsigned char code = 0;
  const char* last = at_ + std::min<std::ptrdiff_t>(3, end_ - at_);
  const auto [next, error] = std::from_chars(at_ + (hexadecimal ? 1 : 0), last, code, hexadecimal ? 16 : 8);
  if (error != std::errc()) return '\\';
  at_ = next;
  return static_cast<char>(code);
}

std::string Words::next_text() {
  if (done() || *at_ != '"') return std::string(next());
  std::string text;
  for (++at_; at_ != end_;) {
    const char letter = *at_++;
    if (letter == '"') return text;
    text += letter == '\\' && at_ != end_ ? next_escaped() : letter;
  }
  throw InputError("a quote is not closed");
}

void Words::refuse_rest() const {
  throw InputError(fmt::format("unexpected {} at the end of the line", shown(trimmed(rest()))));
}

}  // namespace treeroute
