#pragma once

#include "io/draft/draft.hpp"

namespace treeroute {

// The ways in which TSPLIB and VRPLIB files give distances.

/// The metric of an EDGE_WEIGHT_TYPE, in lower case, over the coordinates as the file has them.
Metric tsplib_metric(const std::string& type, std::vector<Position> coordinates);

/// Degrees for a GEO coordinate, which is written as degrees.minutes.
double tsplib_degrees(double coordinate);

/// Adds the edges between `count` nodes from a matrix in an EDGE_WEIGHT_FORMAT, in lower case.
void add_matrix_edges(const std::string& format, const std::vector<double>& entries, std::int64_t count, Draft& draft);

}  // namespace treeroute
