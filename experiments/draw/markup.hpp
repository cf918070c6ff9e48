#pragma once

#include <string>
#include <string_view>

#include "io/text/json.hpp"
#include "io/text/xml.hpp"

namespace treeroute {

/// Colours that are easy to tell apart on white, in a cycle.
constexpr int kPaletteSize = 12;
const char* palette_colour(int index);

/// The colour of one of so many things that have an order: from cold to hot.
const char* ramp_colour(int index, int count);

/// The start of an HTML page, up to its body. The browser is told to fetch nothing.
std::string page_head(const std::string& title, std::string_view style);

}  // namespace treeroute
