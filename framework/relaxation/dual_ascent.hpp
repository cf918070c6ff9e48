#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "graph/min_heap.hpp"
#include "relaxation/ticks.hpp"
#include "support/pacer.hpp"

namespace treeroute {

/// Work is counted in arcs scanned. A full ascent takes about 5 to 20 scans an arc.
constexpr std::int64_t kUnlimitedWork = std::numeric_limits<std::int64_t>::max();

/// Wong's dual ascent, in which each set counts as many times as it needs copies. At every moment, any solution of the
/// cut problem costs at least bound() plus the reduced costs of its arcs, with no allowance needed for rounding.
class DualAscent {
 public:
  /// Told the nodes of each set whose dual is raised, and their demand.
  using SetListener = std::function<void(const std::vector<int>& nodes, Amount demand)>;

  /// The problem must outlive the ascent.
  DualAscent(const CutProblem& problem, const Ticks& ticks);
  /// The same with other weights, by arc and in whole ticks.
  DualAscent(const CutProblem& problem, const Ticks& ticks, std::vector<double> weights);

  /// Before the first run: raises the set that these arcs leave by a price, or by as much as they have left.
  void raise_cut(const std::vector<int>& arcs, Amount copies, double price);
  /// Before the first run: raises the level sets of potentials that fit the reduced costs. See fit_potentials().
  void raise_levels(const std::vector<double>& potentials, const Deadline& deadline);

  /// Before the first run, where every set counts once: each set is paid for by its terminals, and none pays more than
  /// its prize, which may be infinite. The bound then allows for leaving terminals out, at the cost of their prizes.
  void set_prizes(std::vector<double> prizes);
  /// Before the first run: has the gain of each set shared among its terminals in proportion to their demands.
  void keep_shares() { shares_.assign(problem_.terminals.size(), 0); }

  /// Grows the terminals' sets until each reaches the root or has spent its prize, and then returns true, or until a
  /// limit is reached.
  bool run(std::int64_t work_limit, const Deadline& deadline, const SetListener& listener = {});

  double bound() const { return ticks_.length(gain_); }
  /// By arc: see arc_from(). Arcs lead toward the root.
  const std::vector<double>& reduced_costs() const { return reduced_; }
  /// What is left of a terminal's prize. See set_prizes().
  double prize_left(int terminal) const { return prizes_[terminal]; }
  /// By terminal: what each unit of its demand has paid, up to rounding error. See keep_shares().
  const std::vector<double>& shares() const { return shares_; }
  std::int64_t work() const { return work_; }

 private:
  void grow(int terminal, double key, std::int64_t work_limit, Pacer& pacer, const SetListener& listener);
  /// An arc pays for its trench once, so from here on every set counts once.
  void add_trench();
  void start(int terminal);
  void wait(int terminal, double score);
  void charge(double radius);
  void share_gain(double radius, Amount demand);
  int leader(int terminal);
  void follow(int follower, int leader);
  bool is_slow() const;
  bool has_spent(int terminal) const { return !prizes_.empty() && prizes_[terminal] == 0; }
  /// Takes as much of a price as it can from the prizes in the growing set, and returns that.
  double pay(double price);
  /// Gives the lead to the first follower that has some of its prize left, and returns it, or kNone.
  int hand_over(int spent);
  /// Starts another phase, for the terminals that may not reach the root yet. False if there are none.
  bool recall_followers();

  const CutProblem& problem_;
  Ticks ticks_;
  std::vector<double> reduced_;
  WideAmount gain_ = 0;
  std::int64_t work_ = 0;
  bool has_trench_ = false;

  /// By node: its position among the terminals, one past them for the root, or kNone.
  std::vector<int> terminal_at_;
  /// Terminals behind heavy edges never meet each other, so each would scan the same large set. Once the ascent proves
  /// slow, a node of each set therefore stands in for its terminal. A second phase, without that, finishes the work.
  bool stand_ins_ = true;
  bool must_recall_ = true;
  std::vector<bool> has_stand_in_;
  /// By terminal: one that it reaches by arcs of no reduced cost, or itself while its own set grows.
  std::vector<int> follows_;
  /// The terminals that still grow, by the arcs that leave their sets.
  MinHeap waiting_;

  /// By terminal and for the root: what is left of its prize. Empty without prizes, as are the next three.
  std::vector<double> prizes_;
  /// A leader and its followers form a ring, in the order in which they came.
  std::vector<int> next_;
  std::vector<int> previous_;
  /// The growing set's terminals that can still pay.
  std::vector<int> payers_;
  std::vector<double> shares_;

  /// The set that is growing: its nodes, and by node the radius at which it joined, or infinity.
  std::vector<int> members_;
  std::vector<double> joined_;
  std::vector<int> level_;
  MinHeap frontier_;
};

/// A dual solution of the Steiner tree problem. Direct a tree's edges toward the root: it weighs at least `bound` plus
/// the reduced costs of those arcs. Where weights are whole, so are all these numbers.
struct SteinerAscent {
  double bound = 0;
  /// By arc: see arc_from(). The opposite of an arc is arc ^ 1.
  std::vector<double> reduced_costs;
  /// True if no limit cut the ascent short, so that every terminal reaches the root by arcs of no reduced cost.
  bool complete = false;
};

/// The terminals are distinct and connected to the root, which may be among them. Their order breaks ties.
SteinerAscent steiner_ascent(const Network& network, const std::vector<int>& terminals, int root,
                             const Deadline& deadline = {}, std::int64_t work_limit = kUnlimitedWork);

}  // namespace treeroute
