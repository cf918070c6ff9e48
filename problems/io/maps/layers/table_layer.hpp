#pragma once

#include "io/maps/layers/layer.hpp"
#include "io/tables/table.hpp"

namespace treeroute {

/// How to know a table whose rows have a geometry in well-known text, or coordinates.
TableShape layer_shape(const ReadOptions& options);

/// The column of well-known text, or kNone.
int geometry_column(const TableSample& sample);

/// The columns of coordinates, by their titles and --columns.
Roles position_roles(const TableSample& sample, const ReadOptions& options);

/// True if a table's geometries are the network, and do not only stand beside the ends and weights of edges, or beside
/// the coordinates of points.
bool is_table_of_shapes(TextInput& input, const ReadOptions& options);

/// A feature for each row.
FeatureStream table_features(LayerInput& input, const ReadOptions& options, Draft& draft);

}  // namespace treeroute
