#pragma once

#include <set>

#include "sweep/row.hpp"

namespace treeroute {

/// The rows that the other shards of a sweep have written beside `path`. When a sweep grows its runs are dealt anew,
/// and these need not be repeated. They are in the files of the same job array; or, once this shard's own rows show
/// that the sweep has changed, in any file whose rows are shards of one of the `sweeps`.
std::vector<ResultRow> sibling_rows(const std::string& path, const std::set<std::string>& sweeps);

}  // namespace treeroute
