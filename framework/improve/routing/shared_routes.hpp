#pragma once

#include <vector>

#include "improve/routing/trunk_pool.hpp"

namespace treeroute {

/// The same routes, with equal paths shared and no link that is not used.
Design compacted(const Design& design);

/// A whole design whose routes can be replaced a few at a time.
struct SharedRoutes {
  /// So many of each trunk's first edges stay out of the pool.
  SharedRoutes(const Instance& instance, const Design& design, int stem_edges);
  /// With pooled trunks it may cost less.
  Design to_design(const Network& network) const;

  /// Whether the routes lack their trunks, which are then the flows of `uses`.
  bool pools;
  int stem;
  /// It has no routes of its own.
  Design links;
  /// Those that were replaced are empty.
  std::vector<std::vector<Stop>> routes;
  std::vector<EdgeUse> uses;
  double cost = 0;
};

}  // namespace treeroute
