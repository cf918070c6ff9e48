#include "draw/markup.hpp"

#include <fmt/format.h>

#include <array>

#include "io/text/unicode.hpp"

namespace treeroute {
namespace {

/// Readers give UTF-8, but a file's name or a title may be any bytes.
std::string repaired_utf8(std::string_view text) {
  std::string repaired;
  for (std::size_t valid = valid_utf8_length(text); valid < text.size(); valid = valid_utf8_length(text)) {
    repaired.append(text.substr(0, valid)).append("\uFFFD");
    text.remove_prefix(valid + 1);
  }
  return repaired.append(text);
}

}  // namespace

std::string escape_markup(std::string_view bytes) {
  const std::string text = repaired_utf8(bytes);
  std::string escaped;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const unsigned char letter = text[at];
    if (std::string_view("&<>\"'\t\n\r").find(text[at]) != std::string_view::npos) {
      escaped += fmt::format("&#{};", int{letter});
    } else if (letter < ' ') {
      escaped += "\uFFFD";
    } else if (text.compare(at, 3, "\xEF\xBF\xBE") == 0 || text.compare(at, 3, "\xEF\xBF\xBF") == 0) {
      escaped += "\uFFFD";
      at += 2;
    } else {
      escaped += text[at];
    }
  }
  return escaped;
}

std::string json_text(std::string_view bytes) {
  std::string quoted = "\"";
  for (const char letter : repaired_utf8(bytes)) {
    const bool plain = static_cast<unsigned char>(letter) >= ' ' && letter != '"' && letter != '\\' && letter != '<';
    quoted += plain ? std::string(1, letter) : fmt::format("\\u{:04x}", int{letter});
  }
  return quoted + '"';
}

const char* palette_colour(int index) {
  static constexpr std::array<const char*, kPaletteSize> kColours{"#1f6fc5", "#e8710a", "#1e9e54", "#d62f3a",
                                                                  "#8a4fc7", "#0aa5b8", "#e0559f", "#8c5a2b",
                                                                  "#b5a100", "#23357a", "#7dbb2f", "#8f1d5c"};
  return kColours[index % kPaletteSize];
}

std::string page_head(const std::string& title, std::string_view style) {
  return fmt::format(R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy"
      content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<title>{}</title>
<style>
{}</style>
</head>
)",
                     escape_markup(title), style);
}

}  // namespace treeroute
