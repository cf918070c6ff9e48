#pragma once

#include <algorithm>
#include <cstdlib>

#include "model/instance.hpp"

namespace treeroute {

/// What some routes put on an edge. With demands of 0 an edge can be in use and have no load.
struct EdgeUse {
  Amount load = 0;
  int routes = 0;
  /// The pooled trunks that pass toward the end with the higher number, less those that pass the other way.
  int flow = 0;

  EdgeUse operator+(const EdgeUse& more) const { return {load + more.load, routes + more.routes, flow + more.flow}; }
  EdgeUse operator-(const EdgeUse& less) const { return {load - less.load, routes - less.routes, flow - less.flow}; }
  Amount total() const { return load + std::abs(flow); }
  /// For each unit of an edge's weight, and for all of it. Multiplying is faster than a branch that cannot be guessed.
  double price(const Instance& instance, int edge) const {
    return instance.price(edge, total()) * std::min(routes | std::abs(flow), 1);
  }
  double cost(const Instance& instance, int edge) const {
    return instance.network->weight(edge) * price(instance, edge);
  }
};

/// Turns a flow from one node to another into that of their edge, and back.
inline int directed(int flow, int from, int to) {
  return from < to ? flow : -flow;
}

}  // namespace treeroute
