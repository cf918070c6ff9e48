#pragma once

#include <cstdint>

namespace treeroute {

/// What steers the program of a radial network. None of it bears on whether a bound is true.
struct RadialTuning {
  /// For memory. With more columns than this even for ranges of loads, the program is not built.
  std::int64_t most_columns = 700'000;
  /// An arc has a column for each load while there are at most so many loads for each kind of cable, and in all. Where
  /// many loads have one price, telling them apart slows the simplex method more than it raises the bound.
  int single_loads_a_cable = 15;
  int most_single_loads = 40;
  /// The columns of so many of a node's lightest arcs enter at once.
  int likely_arcs = 3;
  /// A row that is violated by less would hardly move the bound.
  double least_violation = 0.02;
  /// Sets are grown so many times from each node at the root, and once below it, to so many times the largest load.
  int thorough_growths = 3;
  int loads_in_a_set = 3;
  /// Rows for sets are dense, so a round adds only so many.
  int sets_a_round = 40;
};
inline constexpr RadialTuning kRadialTuning{};

}  // namespace treeroute
