#pragma once

#include "improve/common/terrain.hpp"

namespace treeroute {

/// An instance on fewer edges or under other weights, which steer its groups toward good edges.
class Guide {
 public:
  /// The edges that the relaxation buys much of, and those that best keep the network connected.
  Guide(const Instance& instance, const std::vector<float>& copies, int threads);
  /// The weights as one more bulk cable sees them: an edge that the design leaves unused costs some of a trench too.
  /// The tree is the oracle's, as for Terrain.
  Guide(const Instance& instance, const Design& dug, const RootedTree& tree, int threads);

  const Terrain& terrain() const { return terrain_; }
  /// The same routes in the instance's own network.
  Design real(const Design& design) const;

 private:
  Guide(const Instance& instance, std::vector<WeightedEdge> edges, const RootedTree& tree, int threads);

  const Network& network_;
  const Instance instance_;
  const ShortestPaths from_sink_;
  const Terrain terrain_;
};

}  // namespace treeroute
