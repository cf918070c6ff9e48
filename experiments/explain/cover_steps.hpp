#pragma once

#include "explain/steps.hpp"

namespace treeroute {

/// Throws InputError once the steps have listed more edges than a page or a file can usefully hold.
class EdgeBudget {
 public:
  void spend(std::size_t edges);

 private:
  std::size_t spent_ = 0;
};

/// Steps 2 to 4 of APPROXCTR, up to the hub paths, or only the sets where routes must be disjoint.
/// The tree is the oracle's, and weighs `tree_weight`.
std::vector<Step> cover_steps(const Instance& instance, const CoverPlan& plan, const RootedTree& tree,
                              double tree_weight, const ShortestPaths& from_sink, EdgeBudget& budget);

}  // namespace treeroute
