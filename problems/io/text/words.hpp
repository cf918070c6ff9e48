#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace treeroute {

inline bool is_blank(char letter) {
  return static_cast<unsigned char>(letter) <= ' ';
}

inline char lower_letter(char letter) {
  return letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
}

/// Compares with a lower-case keyword, ignoring ASCII case.
inline bool is_keyword(std::string_view word, std::string_view keyword) {
  if (word.size() != keyword.size()) return false;
  for (std::size_t i = 0; i < word.size(); ++i) {
    if (lower_letter(word[i]) != keyword[i]) return false;
  }
  return true;
}

inline bool ends_in(std::string_view text, std::string_view ending) {
  return text.size() >= ending.size() && text.substr(text.size() - ending.size()) == ending;
}

std::string lower_case(std::string_view text);
std::string_view trimmed_slowly(std::string_view text);
/// Without the white space around it, no-break and zero-width spaces included.
inline std::string_view trimmed(std::string_view text) {
  const auto visible = [](char letter) { return static_cast<signed char>(letter) > ' '; };
  return text.empty() || (visible(text.front()) && visible(text.back())) ? text : trimmed_slowly(text);
}

/// A piece of the input for a message: in quotes, cut short, and with no control characters.
std::string shown(std::string_view text);
/// The text as one word for a shell.
std::string shell_quoted(const std::string& text);
/// The text in double quotes with C's escapes, which Words::next_text() and LEMON read.
std::string c_quoted(std::string_view text);

/// The blank-separated words of a line, up to a word that starts with the comment letter.
class Words {
 public:
  static constexpr char kNoComments = ' ';

  explicit Words(std::string_view line, char comment = '#')
      : at_(line.data()), end_(line.data() + line.size()), comment_(comment) {}

  bool done() {
    while (at_ != end_ && is_blank(*at_)) ++at_;
    return at_ == end_ || *at_ == comment_;
  }
  /// Empty at the end of the line.
  std::string_view next() {
    if (done()) return {};
    const char* start = at_;
    while (at_ != end_ && !is_blank(*at_)) ++at_;
    return {start, static_cast<std::size_t>(at_ - start)};
  }
  /// The next word's value if it is 1 to 15 digits, read in one pass. Otherwise -1, and the word is left.
  std::int64_t next_digits() {
    const char* start = at_ + (at_ != end_ && *at_ == ' ' ? 1 : 0);
    const char* const limit = end_ - start > 15 ? start + 15 : end_;
    const char* at = start;
    std::int64_t value = 0;
    for (; at != limit && *at >= '0' && *at <= '9'; ++at) value = value * 10 + (*at - '0');
    if (at == start || (at != end_ && !is_blank(*at))) return -1;
    at_ = at;
    return value;
  }
  /// A word, or a text in double quotes with C's escapes.
  std::string next_text();
  std::string_view rest() const { return {at_, static_cast<std::size_t>(end_ - at_)}; }
  /// Throws if a word is left.
  void expect_end() {
    if (!done()) refuse_rest();
  }

 private:
  [[noreturn]] void refuse_rest() const;
  char next_escaped();

  const char* at_;
  const char* end_;
  char comment_;
};

}  // namespace treeroute
