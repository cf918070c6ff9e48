#pragma once

#include <vector>

#include "improve/routing/trunk_pool.hpp"
#include "model/limits.hpp"

namespace treeroute {

/// While it is rerouted, a terminal that is left out is a route of one link, which leads to the root by this edge.
constexpr int kLeftOut = -2;

/// The same routes, with equal paths shared and no link that is not used.
Design compacted(const Design& design);

/// A whole design whose routes can be replaced a few at a time.
struct SharedRoutes {
  /// So many of each trunk's first edges stay out of the pool.
  SharedRoutes(const Instance& of, const Design& design, int stem_edges);
  /// With pooled trunks it may cost less.
  Design to_design(const Network& network) const;

  /// How far some uses of the sinks are over their limits.
  double excess(const std::vector<SinkUse>& with) const;

  const Instance& instance;
  double usual_demand;
  /// Whether the routes lack their trunks, which are then the flows of `uses`.
  bool pools;
  int stem;
  /// It has no routes of its own.
  Design links;
  /// Those that were replaced are empty.
  std::vector<std::vector<Stop>> routes;
  std::vector<EdgeUse> uses;
  /// By real sink, if they have limits.
  std::vector<SinkUse> sinks;
  /// With the forgone prizes.
  double cost = 0;
};

}  // namespace treeroute
