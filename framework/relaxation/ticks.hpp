#pragma once

#include <cmath>
#include <cstdint>

#include "graph/shortest_paths.hpp"
#include "relaxation/cut_problem.hpp"

namespace treeroute {

/// The largest double that is not above a value.
inline double rounded_down(long double value) {
  const auto nearest = static_cast<double>(value);
  return nearest > value ? std::nextafter(nearest, -kInfinity) : nearest;
}

/// Arithmetic without rounding error. A tick is a power of two so small that the lengths up to the horizon are 2^53
/// ticks. Whole numbers of ticks in that range add and subtract exactly as doubles, and their sums are held as
/// integers.
class Ticks {
 public:
  /// The horizon is above this length.
  explicit Ticks(double longest)
      : horizon_(std::ldexp(1.0, std::ilogb(std::max(longest, 0x1p-900)) + 1)),
        tick_(horizon_ * 0x1p-53),
        per_length_(1 / tick_) {}
  /// The horizon is above the distance of every terminal from the root, with the trench.
  Ticks(const CutProblem& problem, const ShortestPaths& from_root)
      : Ticks(farthest(problem, from_root) * (1 + problem.trench)) {}

  double horizon() const { return horizon_; }
  /// The whole ticks in a length from 0 to the horizon.
  std::int64_t count(double length) const { return static_cast<std::int64_t>(length * per_length_); }
  /// A length that is not negative, rounded down to whole ticks.
  double floor(double length) const { return length < horizon_ ? static_cast<double>(count(length)) * tick_ : length; }
  /// The difference of two lengths in whole ticks. It is rounded down if the first lies beyond the horizon.
  double minus(double length, double part) const {
    const double rest = length - part;
    return length <= horizon_ || length - rest >= part ? rest : std::nextafter(rest, 0.0);
  }
  /// The length of a number of ticks that is not negative, rounded down.
  double length(WideAmount ticks) const {
    const auto nearest = static_cast<double>(ticks);
    return (static_cast<WideAmount>(nearest) > ticks ? std::nextafter(nearest, 0.0) : nearest) * tick_;
  }

 private:
  static double farthest(const CutProblem& problem, const ShortestPaths& from_root) {
    double distance = 0;
    for (const Terminal& terminal : problem.terminals) distance = std::max(distance, from_root[terminal.node].distance);
    return distance;
  }

  double horizon_;
  double tick_;
  double per_length_;
};

}  // namespace treeroute
