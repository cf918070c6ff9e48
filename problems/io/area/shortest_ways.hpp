#pragma once

#include "io/draft/draft.hpp"

namespace treeroute {

/// Makes each straight edge of a draft of points the shortest way within its area, and drops those that have none.
/// Returns how many bend. Throws InputError for a node outside the area.
int keep_within_area(Draft& draft);

}  // namespace treeroute
