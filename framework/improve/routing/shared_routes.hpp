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

/// Links in which equal paths to the sink are stored once.
class LinkTree {
 public:
  explicit LinkTree(int sink) : links_(sink) {}

  const Link& operator[](int link) const { return links_.link(link); }
  /// The link that leads from `node` along `edge` to the link `next`.
  int extend(int node, int edge, int next);
  /// Adds the links that a design's routes use, and gives the link here for each of them.
  std::vector<int> take_in(const Design& design);
  /// A design of these links, with no routes.
  Design release() { return std::move(links_); }

 private:
  Design links_;
  std::vector<int> first_child_{kNone};
  std::vector<int> sibling_{kNone};
};

/// The same routes, with equal paths shared and no link that is not used.
Design compacted(const Design& design);

/// A whole design whose routes can be replaced a few at a time.
struct SharedRoutes {
  SharedRoutes(const Instance& instance, const Design& design);
  Design release();

  LinkTree links;
  /// Those that were replaced are empty.
  std::vector<std::vector<Stop>> routes;
  std::vector<EdgeUse> uses;
  /// Where routes may not share nodes, the nodes that are on one. Otherwise empty.
  std::vector<bool> taken;
  double cost = 0;
};

}  // namespace treeroute
