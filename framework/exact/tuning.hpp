#pragma once

#include <cstdint>

namespace treeroute {

/// How the exact algorithm spends its time and memory. Shares are of the time that is left.
struct ExactTuning {
  /// The model of the routes has columns for each terminal and arc, and with more than this it is not built.
  std::int64_t most_columns = 100'000;
  /// The ascent, which may close the gap with no program at all.
  double ascent_share = 0.5;
  /// The relaxation, which is far smaller than the model of the routes and often enough.
  double relaxation_share = 0.75;
  /// The program of a radial network overtakes the other bounds in seconds up to so many nodes, where it has a column
  /// for each load and where it has ranges. With more, those get the ascent's share first. Beyond the first number the
  /// strong bound does without the program.
  int most_nodes_with_single_loads = 300;
  int most_nodes_with_ranges = 120;
  /// GLPK stops a little before a deadline, so only a search that ends before this share has given up.
  double early_end_share = 0.95;
};
inline constexpr ExactTuning kExactTuning{};

}  // namespace treeroute
