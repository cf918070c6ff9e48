#pragma once

#include <string>
#include <string_view>

namespace treeroute {

/// The --format name for a file that starts with this text. What shows no other format is "csv".
/// Throws an InputError for what is plainly no network that we read.
std::string detect_format(std::string_view start);

}  // namespace treeroute
