#pragma once

#include <cstdint>
#include <vector>

#include "relaxation/cut_problem.hpp"
#include "support/deadline.hpp"
#include "support/random.hpp"

namespace treeroute {

/// A set of nodes that needs several copies, as the arcs that leave it, with its dual variable.
struct PricedCut {
  std::vector<int> arcs;
  Amount copies;
  /// A hash of the set.
  std::uint64_t key;
  /// As a share of the horizon.
  float price = 0;
  int idle_searches = 0;
};

/// Drops the cuts that have long had no price, and adds small ones that the copies, given by arc, violate.
void renew_cuts(const CutProblem& problem, const std::vector<float>& copies, Random& random, const Deadline& deadline,
                std::vector<PricedCut>& cuts);

}  // namespace treeroute
