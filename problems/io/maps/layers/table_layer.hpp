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

/// True if a table is a layer of lines, and not a list of edges that has their geometry beside their ends and weights.
bool is_table_of_lines(TextInput& input, const ReadOptions& options);

/// The features of GeoJSON or of a table.
FeatureStream features_of(LayerInput& input, const ReadOptions& options, Draft& draft);

}  // namespace treeroute
