#pragma once

#include "io/csv/table.hpp"
#include "io/draft/draft.hpp"

namespace treeroute {

/// The number of titles that a table of points would understand, or 0 if they name no coordinates.
int points_header_score(const Titles& titles);

/// Reads the rows as points. Without a header they are id, x, y and perhaps demand.
void read_point_rows(CsvTable& table, TextInput& input, const ReadOptions& options, Draft& draft);

}  // namespace treeroute
