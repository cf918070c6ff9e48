#pragma once

#include <functional>
#include <optional>

#include "improve/cycle.hpp"

namespace treeroute {

/// Improves feasible designs of one instance, in cycles; docs/search.md gives the method. It never returns a dearer
/// design than it was given, lowers the gap's cost as it goes, and calls `tick` often, from each of its threads.
class Search {
 public:
  /// The tree is the oracle's. All that is passed by reference must outlive the search.
  Search(const Instance& instance, const ShortestPaths& from_sink, const RootedTree& tree, const Tuning& tuning,
         std::uint64_t seed, int threads, Gap& gap, std::function<void()> tick);

  /// A short trial of each kind of start, and one cycle from the best. The work is linear in the instance. Only the
  /// deadline can make it differ with the threads.
  CostedDesign quick(CostedDesign best, const Deadline& deadline);
  /// Cycles until the deadline, or until the gap closes. If `moves` are given, they end it instead, and the clock can
  /// only cut it short.
  CostedDesign run(CostedDesign best, const Deadline& deadline, std::optional<std::uint64_t> moves);

  /// What run() has tried so far.
  std::uint64_t moves() const { return moves_; }
  bool follows_relaxation() const { return !copies_.empty(); }
  /// Enough to find the optimum of most instances that are small enough to prove it.
  std::uint64_t moves_for_a_start() const;

 private:
  /// False if there is nothing to gain, or no time.
  bool prepare(const Deadline& deadline);
  /// Finds the copies that the relaxation buys, if that takes a small part of the budget and can help.
  void solve_relaxation(const Budget& budget, const Deadline& deadline);
  Cycle next_cycle(bool afresh, bool has_full_length, Random& random) const;
  double quick_work() const;
  double most_quick_work() const;
  std::function<bool()> stop_test(const Deadline& deadline, bool if_proven) const;

  const Instance& instance_;
  const ShortestPaths& from_sink_;
  const RootedTree& tree_;
  const Tuning& tuning_;
  int threads_;
  Gap& gap_;
  std::function<void()> tick_;
  Random random_;
  /// The best comes first.
  std::vector<Start> starts_;
  std::optional<Terrain> terrain_;
  /// By edge; empty until the relaxation is solved.
  std::vector<float> copies_;
  /// By cycle, of those that run side by side. The first has the groups of the best start.
  std::vector<Memory> memories_{1};
  std::uint64_t moves_ = 0;
  std::optional<double> pace_;
};

}  // namespace treeroute
