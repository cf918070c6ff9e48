#include "io/text/unicode.hpp"

#include <utf8proc.h>

#include <array>
#include <cstdlib>
#include <memory>

#include "io/text/words.hpp"

namespace treeroute {
namespace {

const utf8proc_uint8_t* unsigned_bytes(std::string_view text) {
  return reinterpret_cast<const utf8proc_uint8_t*>(text.data());
}

/// Text that is not valid UTF-8 stays as it is.
std::string normalised(std::string_view text, int options) {
  utf8proc_uint8_t* result = nullptr;
  const utf8proc_ssize_t length = utf8proc_map(unsigned_bytes(text), text.size(), &result,
                                               utf8proc_option_t(UTF8PROC_STABLE | UTF8PROC_COMPOSE | options));
  const std::unique_ptr<utf8proc_uint8_t, decltype(&std::free)> owner(result, &std::free);
  if (length == UTF8PROC_ERROR_NOMEM) throw std::bad_alloc();
  return length < 0 ? std::string(text) : std::string(reinterpret_cast<const char*>(result), length);
}

}  // namespace

std::size_t valid_utf8_length(std::string_view text) {
  constexpr std::size_t kStride = 128;
  std::size_t length = 0;
  while (length + kStride <= text.size() && is_ascii(text.substr(length, kStride))) length += kStride;
  while (length < text.size()) {
    utf8proc_int32_t code = 0;
    const utf8proc_ssize_t step = utf8proc_iterate(unsigned_bytes(text) + length, text.size() - length, &code);
    if (step <= 0) break;
    length += step;
  }
  return length;
}

std::string repaired_utf8(std::string_view text) {
  std::string repaired;
  for (std::size_t valid = valid_utf8_length(text); valid < text.size(); valid = valid_utf8_length(text)) {
    repaired.append(text.substr(0, valid)).append("\uFFFD");
    text.remove_prefix(valid + 1);
  }
  return repaired.append(text);
}

void append_utf8(char32_t code, std::string& text) {
  std::array<utf8proc_uint8_t, 4> bytes{};
  text.append(bytes.begin(), bytes.begin() + utf8proc_encode_char(static_cast<utf8proc_int32_t>(code), bytes.data()));
}

std::u32string code_points(std::string_view text) {
  std::u32string codes;
  while (!text.empty()) {
    utf8proc_int32_t code = 0;
    const utf8proc_ssize_t length =
        utf8proc_iterate(unsigned_bytes(text), static_cast<utf8proc_ssize_t>(text.size()), &code);
    codes += length > 0 ? static_cast<char32_t>(code) : U'\uFFFD';
    text.remove_prefix(length > 0 ? length : 1);
  }
  return codes;
}

std::u32string decomposition(char32_t code) {
  std::array<utf8proc_int32_t, 4> parts{};
  const utf8proc_ssize_t count = utf8proc_decompose_char(static_cast<utf8proc_int32_t>(code), parts.data(),
                                                         parts.size(), UTF8PROC_DECOMPOSE, nullptr);
  return count < 1 || count > parts.size() ? std::u32string(1, code)
                                           : std::u32string(parts.begin(), parts.begin() + count);
}

std::string composed(std::string_view text) {
  return normalised(text, 0);
}

std::string folded(std::string_view text) {
  return is_ascii(text) ? lower_case(text) : normalised(text, UTF8PROC_COMPAT | UTF8PROC_CASEFOLD | UTF8PROC_IGNORE);
}

void make_spaces_plain(std::string& text, std::size_t start) {
  std::size_t kept = text.find("\u00A0", start);
  if (kept == std::string::npos) return;
  for (std::size_t at = kept; at < text.size(); ++at) {
    const bool space = text[at] == '\xC2' && text[at + 1] == '\xA0';
    text[kept++] = space ? ' ' : text[at];
    at += space ? 1 : 0;
  }
  text.resize(kept);
}

}  // namespace treeroute
