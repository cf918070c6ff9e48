#pragma once

#include <optional>

#include "bounds/potentials/flow_balance.hpp"
#include "bounds/potentials/tuning.hpp"
#include "relaxation/dual_ascent.hpp"

namespace treeroute {

/// Divides each arc's weight between potentials and cuts, which pay for carrying the demand, and a dual ascent on the
/// rest, which pays for connecting the terminals. The parts add up to a bound.
///
/// It is a game of two players. One picks a Steiner tree under the weights that are left. The other balances a flow of
/// the demand, for which the mean of those trees is capacity already paid for. Each round takes near-linear time.
class PotentialSearch {
 public:
  /// The problem and the paths must outlive the search. `ascent_work` limits each round's ascent, and its tree.
  PotentialSearch(const CutProblem& problem, const ShortestPaths& from_root, std::int64_t ascent_work,
                  float flow_step = potential_tuning::kFlowStep);

  /// Plays a round, and returns the best bound so far. Deterministic unless the deadline cuts it short.
  /// A hasty round moves the potentials by fewer iterations.
  double play(const Deadline& deadline, bool hasty = false);

  /// False once a round could not answer the last: a limit has cut an ascent short, or one copy carries all demand.
  bool can_go_on() const { return can_go_on_; }
  int rounds() const { return static_cast<int>(bounds_.size()); }
  /// The arcs that the last ascent scanned.
  std::int64_t last_work() const { return last_work_; }
  /// What the latter half of the rounds has gained.
  double late_gain() const { return bounds_.back() - bounds_[(bounds_.size() - 1) / 2]; }
  /// Of the last round, by node. Empty where one copy carries all demand.
  const std::vector<double>& potentials() const { return potentials_; }
  /// By edge: the copies that the trees and the flow ask for. Empty until a tree has been answered.
  std::vector<float> copies() const;

 private:
  void answer_tree(const Deadline& deadline, bool hasty);
  void raise_cuts(DualAscent& ascent) const;

  const CutProblem& problem_;
  const ShortestPaths& from_root_;
  const Ticks ticks_;
  const std::int64_t ascent_work_;
  const float flow_step_;
  std::optional<FlowBalance> balance_;
  /// The best bound after each round.
  std::vector<double> bounds_;
  bool can_go_on_ = true;
  std::int64_t last_work_ = 0;

  /// Of the last round: the potentials, what the cuts gained, and by arc what the ascent used of the weight that was
  /// left to it, and whether that was all. No tree wants an arc until its slack is paid too.
  std::vector<double> potentials_;
  double cut_gain_ = 0;
  std::vector<float> unpaid_;
  std::vector<bool> saturated_;
  /// By arc: the share of the trees that used it, in which later ones count more.
  std::vector<float> mean_tree_;
};

}  // namespace treeroute
