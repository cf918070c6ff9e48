#pragma once

#include <string>
#include <string_view>

namespace treeroute {

inline bool is_ascii(std::string_view text) {
  unsigned char bits = 0;  // With no early exit, the loop is vectorised.
  for (const char letter : text) bits |= letter;
  return bits < 0x80;
}

/// The length of the longest start of the text that is valid UTF-8.
std::size_t valid_utf8_length(std::string_view text);
/// With U+FFFD for each byte that is not UTF-8, as a file's name or a title may hold.
std::string repaired_utf8(std::string_view text);
void append_utf8(char32_t code, std::string& text);

/// A byte that is not UTF-8 gives U+FFFD.
std::u32string code_points(std::string_view text);
/// A character as its base and its accents.
std::u32string decomposition(char32_t code);

/// The form (NFC) in which an accent typed as a separate character equals the accented letter.
std::string composed(std::string_view text);
/// A form that also ignores letter case, letter width and invisible characters.
std::string folded(std::string_view text);

/// Turns no-break spaces from `start` on into plain ones.
void make_spaces_plain(std::string& text, std::size_t start = 0);

}  // namespace treeroute
