#pragma once

#include "io/tables/table.hpp"

namespace treeroute {

/// True if the table is a square or a triangle of numbers, with the same names down its side as along its top, or
/// with no names and the diagonal and symmetry of distances.
bool is_matrix(const CsvTable& table);

/// Adds the edges of a square matrix over the draft's nodes, in which NaN is no edge. So is 0, unless the matrix is one
/// of distances. A row may stop short.
void add_matrix_links(const std::vector<std::vector<double>>& rows, Draft& draft);

/// Reads the table as a matrix of costs between its nodes.
void read_matrix_rows(CsvTable& table, TextInput& input, Draft& draft);

}  // namespace treeroute
