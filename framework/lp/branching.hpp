#pragma once

#include <array>
#include <cmath>

#include "lp/solver/lazy_program.hpp"

namespace treeroute {

/// True if the value counts as a whole number.
inline bool is_whole(double value) {
  return std::abs(value - std::round(value)) < 1e-6;
}

/// Chooses the column to branch on by reliability branching: what rounding a column down or up did to the bound before,
/// and a probe of the simplex method where there is too little of that history.
class Branching {
 public:
  /// Columns past the first `preferred` are chosen only if those are all whole.
  Branching(LazyProgram& lp, int preferred) : lp_(lp), preferred_(preferred), history_(lp.column_count()) {}

  /// A column whose value is not whole, or -1.
  int choose(double cutoff, const Deadline& deadline);
  /// Records that moving a column by `distance` raised the bound by `gain`.
  void learn(int column, bool up, double distance, double gain);

 private:
  struct Mean {
    double sum = 0;
    int count = 0;
  };

  double expected_gain(int column, bool up, double distance) const;

  LazyProgram& lp_;
  int preferred_;
  /// Gains for each unit of distance, down and up.
  std::vector<std::array<Mean, 2>> history_;
  std::array<Mean, 2> overall_;
};

}  // namespace treeroute
