#pragma once

#include "io/roles/roles.hpp"

namespace treeroute {

/// Adds an edge with the weight and terms that its row gives, unless the row closes both of its directions.
void add_edge_row(Draft& draft, int from, int to, const Roles& roles, Row& row, std::int64_t line);

/// Gives a weight to each edge that has none: the distance between its ends where the file holds no weights at all,
/// and then whatever --missing-weight says. An edge that is still left without one is an error.
void fill_weights(Draft& draft, const std::string& missing_weight, TextInput& input);

}  // namespace treeroute
