#pragma once

#include <string>
#include <string_view>

// A note is a sentence for the user. Most inform. The two other kinds say so in their first word.

namespace treeroute {

/// Something may be wrong with the input or the result.
constexpr std::string_view kWarningStart = "warning: ";
/// Worth reading only to one who checks how the input was read, so only `inspect` prints it.
constexpr std::string_view kDetailStart = "detail: ";

inline std::string as_warning(const std::string& text) {
  return std::string(kWarningStart) + text;
}
inline std::string as_detail(const std::string& text) {
  return std::string(kDetailStart) + text;
}
inline bool is_warning(const std::string& note) {
  return note.rfind(kWarningStart, 0) == 0;
}
inline bool is_detail(const std::string& note) {
  return note.rfind(kDetailStart, 0) == 0;
}
/// Without the word for its kind.
inline std::string note_text(const std::string& note) {
  return note.substr(is_warning(note) ? kWarningStart.size() : is_detail(note) ? kDetailStart.size() : 0);
}

}  // namespace treeroute
