#pragma once

#include <functional>

#include "dataset.hpp"
#include "io/bytes/atomic_file.hpp"

namespace treeroute {

// One writer a format. The caller commits the file.

void write_stp(AtomicFile& file, const Dataset& dataset);
void write_lgf(AtomicFile& file, const Dataset& dataset);
void write_csv(AtomicFile& file, const Dataset& dataset);
void write_graphml(AtomicFile& file, const Dataset& dataset);

/// A numeric attribute of the nodes or the edges, under the name that the readers know.
struct WrittenColumn {
  std::string name;
  bool whole;
  /// Empty where a node or an edge has no value.
  std::function<std::string(int)> value;
};

/// What the dataset has of: terminal (the place in the list, from 1), demand, sink (likewise, where there are
/// several), planning terms, and x and y or lon and lat. The columns refer to the dataset.
std::vector<WrittenColumn> node_columns(const Dataset& dataset);
/// The same of trench and built.
std::vector<WrittenColumn> edge_columns(const Dataset& dataset);

/// True if some edge bends.
bool has_curves(const Dataset& dataset);
/// The edge's course in well-known text, or "" if it is straight.
std::string course_text(const Dataset& dataset, int edge);

/// The code of the points' plane, as in "EPSG:25832", or "" where it has none.
std::string plane_code(const Dataset& dataset);

/// What the dataset has of a single sink, kappa, lambda, scope and crs, as names and values.
std::vector<std::pair<std::string, std::string>> graph_attributes(const Dataset& dataset);

}  // namespace treeroute
