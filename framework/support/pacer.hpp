#pragma once

#include "support/deadline.hpp"
#include "support/random.hpp"

namespace treeroute {

/// Watches a deadline from an inner loop, reading the clock only once in some thousand steps.
class Pacer {
 public:
  explicit Pacer(const Deadline& deadline) : deadline_(deadline) {}

  /// Counts work, in arcs scanned or the like. Once true, it stays true.
  bool late(long steps = 1) {
    credit_ -= steps;
    if (credit_ < 0 && !late_) {
      credit_ = 8192;
      late_ = deadline_.expired();
    }
    return late_;
  }

 private:
  Deadline deadline_;
  long credit_ = 0;
  bool late_ = false;
};

/// Generous amounts of work for each edge, in random numbers drawn, of the steps that cannot be interrupted: filling
/// arrays by node and arc, a shortest-path search, and building a new graph or linear program.
constexpr double kFillWork = 30;
constexpr double kSearchWork = 200;
constexpr double kBuildWork = 1500;

/// The time for this much work, at the pace that this machine is measured to have.
inline double expected_seconds(double work) {
  static const double seconds_a_draw = [] {
    constexpr int kDraws = 4096;
    double least = std::numeric_limits<double>::infinity();
    for (int trial = 0; trial < 3; ++trial) {
      Random random(trial);
      [[maybe_unused]] volatile std::uint64_t drawn = 0;
      const Stopwatch watch;
      for (int draw = 0; draw < kDraws; ++draw) drawn = random.next();
      least = std::min(least, watch.seconds() / kDraws);
    }
    return least;
  }();
  return work * seconds_a_draw;
}

inline bool has_time_for(double work, const Deadline& deadline) {
  return expected_seconds(work) < deadline.seconds_left();
}

}  // namespace treeroute
