#pragma once

#include <algorithm>
#include <cmath>
#include <functional>
#include <optional>

#include "model/network.hpp"
#include "support/deadline.hpp"
#include "support/random.hpp"

namespace treeroute {

/// An amount of searching. Work counts elementary steps, such as the look at one arc, and so is the same on every
/// machine.
struct Effort {
  double moves = kInfinity;
  double work = kInfinity;

  Effort& operator+=(const Effort& more) {
    moves += more.moves;
    work += more.work;
    return *this;
  }
  /// The part of this effort between two shares of it. The moves of adjoining parts are whole, and add up.
  Effort part(double from, double to) const {
    return {std::isinf(moves) ? moves : std::floor(moves * to) - std::floor(moves * from), work * (to - from)};
  }
  /// The lesser of its limits, as work.
  double as_work(double work_per_move) const { return std::min(work, moves * work_per_move); }
  /// How much of `allowed` this is: 1 or more once either of its limits is reached.
  double share_of(const Effort& allowed) const {
    return moves >= allowed.moves || work >= allowed.work ? 1 : std::max(moves / allowed.moves, work / allowed.work);
  }
};

/// What a search, or one of its stages, has to work with: threads, random numbers and an effort. It turns the seconds
/// that are left into work at the pace that it has measured, so that a schedule ends cool however short the time is.
class Budget {
 public:
  /// A budget of moves is kept whatever the clock says. `stop_test` cuts any budget short.
  Budget(Effort limit, const Deadline& deadline, std::function<bool()> stop_test, int thread_count, Random stream)
      : must_stop(std::move(stop_test)),
        threads(thread_count),
        random(stream),
        limit_(limit),
        deadline_(std::isinf(limit.moves) ? deadline : Deadline()) {}

  Effort left() const {
    // Until the pace is measured, only the clock can end a budget of work, and another starts with a short pass.
    constexpr double kSlowPace = 1e7;
    const double in_time = pace.value_or(kSlowPace) * deadline_.seconds_left();
    const double work = limit_.work - spent.work;
    return {limit_.moves - spent.moves, pace || std::isinf(work) ? std::min(work, in_time) : work};
  }
  const Deadline& deadline() const { return deadline_; }
  bool is_used_up() const { return left().moves <= 0 || left().work <= 0 || must_stop(); }

  /// Runs a step on a share of what is left, and returns its value.
  template <class Step>
  auto on_share(double share, Step step) {
    Budget part(Effort{limit_.moves - spent.moves, limit_.work - spent.work}.part(0, share), deadline_.share(share),
                must_stop, threads, random.fork());
    part.pace = pace;
    auto value = step(part);
    absorb(part);
    return value;
  }
  /// One of several that run side by side, each for at most some work. absorb() it afterwards.
  Budget beside(int index, int count, double most_work) {
    Budget part = *this;
    part.limit_ = {left().part(1.0 * index / count, (index + 1.0) / count).moves, most_work};
    part.spent = {0, 0};
    part.threads /= count;
    part.random = random.fork();
    return part;
  }
  void absorb(const Budget& part) {
    spent += part.spent;
    pace = part.pace;
  }

  /// Spends the budget in passes, of about this work each if that makes from `fewest` to `most`. Calls pass(from, to,
  /// effort) with the shares of the whole at which it begins and ends. It returns the effort that it took.
  template <class Pass>
  void in_passes(double work, double work_per_move, int fewest, int most, Pass pass) {
    for (double done = 0; done < 1 && !is_used_up();) {
      const Effort effort = left();
      const double fitting = effort.as_work(work_per_move) / work;
      const double passes = std::max(1.0, std::round(std::clamp(fitting, fewest * (1 - done), most * (1 - done))));
      const double next = passes == 1 ? 1 : done + (1 - done) / passes;
      const Stopwatch watch;
      const Effort taken = pass(done, next, effort.part(0, 1 / passes));
      pace = (taken.work + 1) / (watch.seconds() + 1e-9);
      spent += taken;
      done = next;
    }
  }

  std::function<bool()> must_stop;
  int threads;
  Random random;
  Effort spent{0, 0};
  /// Work a second, as last measured.
  std::optional<double> pace;

 private:
  Effort limit_;
  Deadline deadline_;
};

}  // namespace treeroute
