#include "lp/branch_and_cut.hpp"

#include <algorithm>
#include <utility>

#include "graph/min_heap.hpp"
#include "lp/branching.hpp"
#include "lp/solver/tuning.hpp"

namespace treeroute {
namespace {

/// How the cutting planes of one subproblem ended.
enum class CutsEnded {
  kSettled,    ///< Nothing more can be learnt from it: its bound reaches the cutoff, or GLPK cannot solve it.
  kConverged,  ///< No violated row was found.
  kStalled,    ///< The rows no longer raise the bound, and the values are not whole.
  kStopped,    ///< By the deadline, or for want of memory.
};

class CutSearch {
 public:
  CutSearch(BoundingProgram& program, const SearchHooks& hooks, const Deadline& deadline)
      : program_(program), lp_(program.lp()), hooks_(hooks), deadline_(deadline) {}

  /// Raises `bound` by rounds of cuts, until `patience` rounds together gain little.
  CutsEnded cut(bool at_root, std::size_t patience, double& bound) {
    const double worthwhile = at_root ? kLpTuning.worthwhile_at_root : kLpTuning.worthwhile_below_root;
    for (std::vector<double> bounds;;) {
      const LazyProgram::Outcome outcome = lp_.solve(cutoff(), deadline_);
      bound = std::max(bound, lp_.bound());
      if (at_root) program_.prove(bound);
      if (outcome == LazyProgram::Outcome::kStopped) return CutsEnded::kStopped;
      if (outcome != LazyProgram::Outcome::kSolved) return CutsEnded::kSettled;
      if (at_root) {
        if (hooks_.round) hooks_.round(false);
        program_.keep_duals();
        program_.tighten();
      }
      if (bound >= cutoff()) return CutsEnded::kSettled;
      bounds.push_back(bound);
      if (bounds.size() > patience && !values_are_whole() &&
          bound - bounds[bounds.size() - 1 - patience] < worthwhile * (cutoff() - bound)) {
        return CutsEnded::kStalled;
      }
      const int added = program_.separate(at_root, deadline_) + (hooks_.separate ? hooks_.separate() : 0);
      if (added == 0) return deadline_.expired() || lp_.full() ? CutsEnded::kStopped : CutsEnded::kConverged;
    }
  }

  void branch(int preferred) {
    Branching branching(lp_, preferred);
    subproblems_.push_back({kNone, kNone, 0, 0, false, 0});
    for (int next = 0; next != kNone && !program_.closed() && subproblems_.size() < kLpTuning.most_subproblems;) {
      const int current = next;
      const Subproblem subproblem = subproblems_[current];
      double bound = subproblem.bound;
      next = kNone;
      if (bound < cutoff() && move_to(current)) {
        const CutsEnded ended = cut(current == 0, current == 0 ? kLpTuning.patience_at_root : 1, bound);
        if (ended == CutsEnded::kStopped) break;
        if (current != 0) {
          branching.learn(subproblem.column, subproblem.up, subproblem.distance,
                          std::min(bound, cutoff()) - subproblem.bound);
        }
        if (ended != CutsEnded::kSettled) next = split(current, bound, branching);
        if (next == kNone) leave_unsplit(bound);
      }
      // A dive saves simplex iterations, but only the least bound raises the proof.
      if (next != kNone && !open_.empty() && bound > least_open() + kLpTuning.dive_share * (cutoff() - least_open())) {
        open_.push(bound, std::exchange(next, kNone));
      }
      program_.prove(std::min({ceiling_, least_open(), next == kNone ? kInfinity : bound}));
      if (next == kNone && least_open() < cutoff()) next = open_.pop().item;
    }
    move_to(0);
  }

 private:
  /// Its parent with one column narrowed.
  struct Subproblem {
    int parent;
    int column;
    double limit;
    double distance;
    /// True if the limit is the column's lower end.
    bool up;
    double bound;
  };
  struct Range {
    int column;
    double lower;
    double upper;
  };

  double cutoff() const { return std::min(program_.cutoff(), ceiling_cutoff_); }
  double least_open() const { return open_.empty() ? kInfinity : open_.top().key; }
  bool values_are_whole() const { return std::all_of(lp_.values().begin(), lp_.values().end(), is_whole); }

  void leave_unsplit(double bound) {
    // One that was cut off must not lower the cutoff in turn, or the tolerances would add up.
    if (bound < cutoff()) ceiling_cutoff_ = program_.cutoff_under(bound);
    ceiling_ = std::min(ceiling_, bound);
  }

  /// Gives the columns a subproblem's ranges. False if one of them has become empty.
  bool move_to(int subproblem) {
    for (; !undo_.empty(); undo_.pop_back()) lp_.set_range(undo_.back().column, undo_.back().lower, undo_.back().upper);
    if (program_.cutoff() < tightened_for_) {
      tightened_for_ = program_.cutoff();
      program_.tighten();
    }
    for (; subproblem != 0; subproblem = subproblems_[subproblem].parent) {
      const Subproblem& step = subproblems_[subproblem];
      Range range = undo_.emplace_back(Range{step.column, lp_.lower(step.column), lp_.upper(step.column)});
      if (step.up) range.lower = std::max(range.lower, step.limit);
      if (!step.up) range.upper = std::min(range.upper, step.limit);
      if (range.lower > range.upper) return false;
      lp_.set_range(step.column, range.lower, range.upper);
    }
    return true;
  }

  /// Queues one half of a solved subproblem and returns the other, or kNone if it needs no splitting.
  int split(int parent, double bound, Branching& branching) {
    const bool whole = values_are_whole();
    if (hooks_.round) hooks_.round(whole);
    if (whole || bound >= cutoff()) return kNone;
    const int column = branching.choose(cutoff(), deadline_);
    const double value = lp_.values()[column];
    const double below = std::floor(value);
    const int down = static_cast<int>(subproblems_.size());
    subproblems_.push_back({parent, column, below, value - below, false, bound});
    subproblems_.push_back({parent, column, below + 1, below + 1 - value, true, bound});
    open_.push(bound, down);
    return down + 1;
  }

  BoundingProgram& program_;
  LazyProgram& lp_;
  const SearchHooks& hooks_;
  const Deadline& deadline_;

  std::vector<Subproblem> subproblems_;
  MinHeap open_;
  /// The least bound of a subproblem that was left unsplit. The search cannot prove more.
  double ceiling_ = kInfinity;
  double ceiling_cutoff_ = kInfinity;
  std::vector<Range> undo_;
  double tightened_for_ = kInfinity;
};

}  // namespace

bool run_cutting_planes(BoundingProgram& program, const SearchHooks& hooks, const Deadline& deadline,
                        Patience patience) {
  if (program.closed()) return true;
  double bound = 0;
  const std::size_t rounds =
      patience == Patience::kEndless ? std::numeric_limits<std::size_t>::max() : kLpTuning.patience_at_root;
  const CutsEnded ended = CutSearch(program, hooks, deadline).cut(true, rounds, bound);
  return ended == CutsEnded::kConverged || program.closed();
}

void branch_and_cut(BoundingProgram& program, const SearchHooks& hooks, int preferred, const Deadline& deadline) {
  CutSearch(program, hooks, deadline).branch(preferred);
}

}  // namespace treeroute
