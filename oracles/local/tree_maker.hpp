#pragma once

#include <optional>

#include "relaxation/dual_ascent.hpp"
#include "support/random.hpp"

namespace treeroute {

struct WeighedTree {
  std::vector<int> edges;
  /// Infinite where the deadline left no tree.
  double cost = kInfinity;
};

/// The ways to a locally optimal tree of one problem. Everything given must outlive the maker.
class TreeMaker {
 public:
  TreeMaker(const Network& network, const std::vector<int>& terminals, Random& random, const Deadline& deadline)
      : network_(network), terminals_(terminals), random_(random), deadline_(deadline) {}

  /// From any edges that connect the terminals.
  WeighedTree polish(const std::vector<int>& edges);
  /// From a path tree that favours these edges, which need not connect anything.
  WeighedTree along(const std::vector<int>& favoured);
  /// From a path tree that favours the arcs with no reduced cost.
  WeighedTree along(const SteinerAscent& ascent, int root);
  /// From a path tree that favours each edge as far as a relaxation uses it, from 0 to 1.
  WeighedTree rounded(const std::vector<double>& usage);
  /// From a path tree for random weights.
  WeighedTree fresh();
  /// From a tree that has been moved by a descent under random weights.
  WeighedTree shaken(const WeighedTree& tree);

 private:
  template <class Weight>
  Network reweighted(Weight weight) const;
  Network noisy(double least, double most);

  const Network& network_;
  const std::vector<int>& terminals_;
  Random& random_;
  Deadline deadline_;
};

}  // namespace treeroute
