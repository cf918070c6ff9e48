#pragma once

#include "io/draft/draft.hpp"

namespace treeroute {

/// Gives a weight to each edge that has none: the distance between its ends where the file holds no weights at all,
/// and then whatever --missing-weight says. An edge that is still left without one is an error.
void fill_weights(Draft& draft, const std::string& missing_weight, TextInput& input);

}  // namespace treeroute
