#pragma once

#include <string>
#include <vector>

#include "problem.hpp"

namespace treeroute {

/// Reads a table of cables, with the columns name, capacity and cost. `decimal` and `encoding` are as in ReadOptions.
/// What was assumed is appended to `notes`, if given. Throws an InputError that names the file, the line and the cause.
std::vector<CatalogueCable> read_catalogue(const std::string& path, const std::string& decimal = "",
                                           const std::string& encoding = "", std::vector<std::string>* notes = nullptr);

}  // namespace treeroute
