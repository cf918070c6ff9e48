#pragma once

#include "common/incumbent.hpp"
#include "local/tree_maker.hpp"
#include "reduce/kernel.hpp"

namespace treeroute {

/// Closes in on a Steiner problem from both sides. Its kernel holds an optimal tree unless the best tree is one.
class SteinerSearch {
 public:
  /// `start` is a Steiner tree of the network, which must outlive the search.
  SteinerSearch(const Network& network, const std::vector<int>& terminals, std::vector<int> start, std::uint64_t seed);

  const WeighedTree& best() const { return best_; }
  double lower_bound() const { return proven_ ? best_.cost : bound_; }
  /// True if the best tree is optimal: exactly where weights are whole, and else within Gap::kTolerance.
  bool proven() const { return proven_; }
  const Kernel& kernel() const { return kernel_; }
  /// The most that a tree of the kernel may weigh to count as an improvement.
  double limit() const;

  /// Takes edges that connect the kernel's terminals, if they give an improvement.
  void offer_edges(const std::vector<int>& edges);
  /// Takes a lower bound on the kernel's trees.
  void raise_bound(double bound);

  /// Reduces the kernel, with dual ascents and the trees that they suggest, until `patience` ascents in a row have
  /// hardly shrunk it.
  void tighten(int patience, const Deadline& deadline);
  /// Runs search_subsets() on the kernel, if that fits.
  void enumerate(std::int64_t work, const Deadline& deadline);
  /// Breeds a pool of local optima until `patience` trees in a row have not improved on the best. True if any did.
  bool evolve(int patience, const Deadline& deadline);

 private:
  void offer(const WeighedTree& tree);
  /// False once nothing is left to search.
  bool settle();
  /// The best tree that is found in the union of some trees of the kernel, the first being the lightest.
  std::vector<int> recombine(const std::vector<const WeighedTree*>& parents, const Deadline& deadline);

  const Network& network_;
  Kernel kernel_;
  Random random_;
  WeighedTree best_;
  /// True if costs are whole numbers that add without rounding.
  bool whole_;
  double bound_ = 0;
  bool proven_ = false;
};

/// A search from the better of the incumbent and a path tree. If the deadline leaves too few sweeps for reductions to
/// pay, the time goes to one descent instead.
SteinerSearch begin_search(const SteinerQuery& query, Incumbent& start, const Deadline& deadline);

}  // namespace treeroute
