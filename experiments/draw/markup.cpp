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

const char* ramp_colour(int index, int count) {
  static constexpr std::array<const char*, kPaletteSize> kColours{"#3f9be0", "#2345a8", "#0aa5a0", "#1e8a3c",
                                                                  "#8cbf26", "#c9a800", "#f08a12", "#8c5a2b",
                                                                  "#d62f3a", "#e866b0", "#8a3fc7", "#4d1240"};
  // A few things take steps that end at red, and not in the dark.
  constexpr int kRed = 8;
  if (count > 5)
    return kColours[count > kPaletteSize ? index % kPaletteSize : index * (kPaletteSize - 1) / (count - 1)];
  static constexpr std::array<int, 5> kFew{0, 3, 6, kRed, 10};
  return kColours[index + 1 == count && count > 1 && count < 5 ? kRed : kFew[index]];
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
