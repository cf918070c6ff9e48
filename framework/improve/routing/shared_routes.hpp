#pragma once

#include <vector>

#include "model/design.hpp"

namespace treeroute {

/// What some routes put on an edge. With demands of 0 an edge can be in use and have no load.
struct EdgeUse {
  Amount load = 0;
  int routes = 0;

  EdgeUse operator+(const EdgeUse& more) const { return {load + more.load, routes + more.routes}; }
  EdgeUse operator-(const EdgeUse& less) const { return {load - less.load, routes - less.routes}; }
  double price(const Rules& rules) const { return routes == 0 ? 0 : rules.price(load); }
};

/// The same routes, with equal paths shared and no link that is not used.
Design compacted(const Design& design);

/// A whole design whose routes can be replaced a few at a time.
struct SharedRoutes {
  SharedRoutes(const Instance& instance, const Design& design);
  Design to_design() const;

  /// It has no routes of its own.
  Design links;
  /// Those that were replaced are empty.
  std::vector<std::vector<Stop>> routes;
  std::vector<EdgeUse> uses;
  double cost = 0;
};

}  // namespace treeroute
