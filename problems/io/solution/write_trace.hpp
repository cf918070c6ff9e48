#pragma once

#include <string>

#include "engine/engine.hpp"

namespace treeroute {

/// Writes the result's gains as a table, with the seconds counted from the start of reading. A last row, of the step
/// "end", gives the result itself.
void write_trace(const std::string& path, const Result& result);

}  // namespace treeroute
