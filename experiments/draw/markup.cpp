#include "draw/markup.hpp"

#include <fmt/format.h>

#include <array>

namespace treeroute {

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
