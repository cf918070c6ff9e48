#pragma once

#include <algorithm>
#include <cmath>
#include <functional>

#include "model/network.hpp"
#include "support/deadline.hpp"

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

/// What a search, or one of its stages, may still do. A budget of seconds turns them into work at the pace that it has
/// measured. Any other never looks at the clock, so that a seed and a thread count decide the result.
class Budget {
 public:
  /// With no limit on moves or work, it lasts until the deadline. `must_stop` cuts any budget short.
  Budget(Effort limit, const Deadline& deadline, double pace, std::function<bool()> must_stop)
      : limit_(limit),
        deadline_(std::isinf(limit.moves) && std::isinf(limit.work) ? deadline : Deadline()),
        must_stop_(std::move(must_stop)),
        pace_(pace) {}

  Effort left() const {
    return {limit_.moves - spent_.moves, std::min(limit_.work - spent_.work, pace_ * deadline_.seconds_left())};
  }
  const Effort& spent() const { return spent_; }
  /// Work a second, as last measured.
  double pace() const { return pace_; }
  bool must_stop() const { return must_stop_(); }
  bool is_used_up() const { return left().moves <= 0 || left().work <= 0 || must_stop(); }

  /// A budget for a share of what is left, but at most some work. absorb() it afterwards.
  Budget stage(double share, double most_work = kInfinity) const {
    Budget stage = *this;
    stage.limit_ = Effort{limit_.moves - spent_.moves, limit_.work - spent_.work}.part(0, share);
    stage.limit_.work = std::min(stage.limit_.work, most_work);
    stage.deadline_ = deadline_.share(share);
    stage.spent_ = {0, 0};
    return stage;
  }
  /// The same for one of several stages that run side by side.
  Budget beside(int index, int count, double most_work) const {
    Budget stage = this->stage(1, most_work);
    stage.limit_.moves = stage.limit_.part(1.0 * index / count, (index + 1.0) / count).moves;
    return stage;
  }
  void absorb(const Budget& stage) {
    spent_ += stage.spent_;
    pace_ = stage.pace_;
  }
  void spend(const Effort& effort) { spent_ += effort; }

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
      pace_ = (taken.work + 1) / (watch.seconds() + 1e-9);
      spend(taken);
      done = next;
    }
  }

 private:
  Effort limit_;
  Deadline deadline_;
  std::function<bool()> must_stop_;
  double pace_;
  Effort spent_{0, 0};
};

}  // namespace treeroute
