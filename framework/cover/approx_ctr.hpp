#pragma once

#include "cover/tree_cover.hpp"
#include "graph/shortest_paths.hpp"
#include "model/design.hpp"

namespace treeroute {

/// How a problem runs on the tree cover.
struct CoverPlan {
  /// The capacities that the cover works with, which need not be the instance's.
  Amount kappa = kUnlimited;
  Amount lambda = 1;
  /// A terminal with more demand than this stays out of the cover and takes its shortest path.
  Amount direct_above = kUnlimited;
  /// The c of the certificate cost <= w(T) + c * D, and so of the ratio c + rho.
  double distance_factor = 2;
  /// False where neither the certificate nor the ratio is proven, as with prices.
  bool proven = true;
  /// Where there is a choice of cables, this plan is for the largest, and these are for the others.
  std::vector<CoverPlan> smaller_cables = {};
};

/// The paper's D (Lemma 2): the sum of demand times distance, over the demand that one copy carries.
double distance_term(const Instance& instance, const ShortestPaths& from_sink);

/// The terminals that the plan covers, as the tree cover needs them.
std::vector<CoverTerminal> covered_terminals(const Instance& instance, const CoverPlan& plan, const RootedTree& tree,
                                             const ShortestPaths& from_sink);

/// The others, as positions in Instance::terminals.
std::vector<int> direct_terminals(const Instance& instance, const CoverPlan& plan);

/// Steps 2 to 4 of APPROXCTR. Step 1 is the caller's: the shortest paths from the sink, and a Steiner tree, rooted at
/// the sink, that holds every terminal that is not direct.
Design approx_ctr(const Instance& instance, const CoverPlan& plan, const RootedTree& tree,
                  const ShortestPaths& from_sink);

}  // namespace treeroute
