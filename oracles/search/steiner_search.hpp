#pragma once

#include "common/incumbent.hpp"
#include "dual/cut_dual.hpp"
#include "local/tree_maker.hpp"
#include "reduce/kernel.hpp"

namespace treeroute {

/// The state of a search that closes in on a Steiner problem from both sides. If any tree is within the limit, the
/// kernel holds an optimal one.
class SteinerSearch {
 public:
  /// `start` is a Steiner tree of the network, which must outlive the search.
  SteinerSearch(const Network& network, const std::vector<int>& terminals, std::vector<int> start, std::uint64_t seed,
                int threads = 1);
  /// For trees of the kernel's original that weigh at most `limit`. There is no best tree until one is found.
  SteinerSearch(Kernel kernel, double limit, std::uint64_t seed, int threads = 1);

  const WeighedTree& best() const { return best_; }
  /// No tree weighs less, unless it is above the limit.
  double lower_bound() const { return proven() ? best_.cost : bound_; }
  /// True if no tree is within the limit, so that the best is optimal: exactly where weights are whole, and else
  /// within Gap::kTolerance.
  bool proven() const { return proof_ != nullptr; }
  /// The name of the method that ended the proof.
  const char* proof() const { return proof_; }
  const Kernel& kernel() const { return kernel_; }
  /// The most that a tree of the kernel may weigh to count as an improvement.
  double limit() const { return limit_ - kernel_.fixed_cost(); }
  int threads() const { return threads_; }
  Random& random() { return random_; }
  /// For trees of the kernel, until that changes.
  TreeMaker maker(const Deadline& deadline) { return {kernel_.network(), kernel_.terminals(), random_, deadline}; }
  /// A local optimum of the kernel that follows the best tree as far as it is left.
  WeighedTree best_in_kernel(const Deadline& deadline) { return maker(deadline).along(kernel_.project(best_.edges)); }
  /// An ascent in the kernel toward a random root. Its bound is taken.
  CutDual ascend(bool with_potentials, const Deadline& deadline);

  /// Takes a tree of the kernel, if it is an improvement, and then returns true.
  bool offer(const WeighedTree& tree);
  /// The same for any edges that connect the kernel's terminals.
  bool offer_edges(const std::vector<int>& edges);
  /// Takes a lower bound on the kernel's trees.
  void raise_bound(double bound, const char* method);

  /// Applies a verdict that keeps an optimal tree if one is within the limit, and then the tests that it enables.
  void reduce(const Verdict& verdict, const Deadline& deadline);
  /// Reduces the kernel, with dual ascents and the trees that they suggest, until `patience` ascents in a row have
  /// hardly shrunk it.
  void tighten(int patience, const Deadline& deadline);
  /// Runs search_subsets() on the kernel, if that fits.
  void enumerate(const CutDual& dual, std::int64_t work, const Deadline& deadline);

 private:
  void take_best(std::vector<int> tree);
  /// Ends the proof if no choice is left in the kernel.
  void settle();

  Kernel kernel_;
  Random random_;
  int threads_;
  WeighedTree best_;
  double limit_;  // With the fixed cost.
  /// True if costs are whole numbers that add without rounding.
  bool whole_;
  double bound_ = 0;
  /// Whether the tests by alternatives have run to their end on this kernel.
  bool reduced_ = false;
  const char* proof_ = nullptr;
  const char* bound_method_ = "reductions";  // The one that last raised the bound.
};

/// A search from the better of the incumbent and a path tree. If the deadline leaves too few sweeps for reductions to
/// pay, the time goes to one descent instead.
SteinerSearch begin_search(const SteinerQuery& query, Incumbent& start, const Deadline& deadline);

}  // namespace treeroute
