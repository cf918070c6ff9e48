#pragma once

#include <string>
#include <vector>

#include "io/read.hpp"
#include "problem.hpp"

namespace treeroute {

/// Reads a table of cables, with the columns name, capacity and cost. Of the options, columns, decimal and encoding
/// count. What was assumed is appended to `notes`, if given. Throws an InputError that names the file, the line and the
/// cause.
std::vector<CatalogueCable> read_catalogue(const std::string& path, const ReadOptions& options = {},
                                           std::vector<std::string>* notes = nullptr);

}  // namespace treeroute
