#pragma once

#include <vector>

#include "model/design.hpp"

// The limits that a design may break on its way to being feasible: those of sinks, and where routes are disjoint, the
// capacity of an edge.

namespace treeroute {

/// The most demand that can pass a real edge with this built capacity, where routes are disjoint. May be kUnlimited.
inline Amount disjoint_capacity(const Rules& rules, Amount built = 0) {
  return std::min(rules.route_capacity, rules.unit == LoadUnit::kTrees ? kUnlimited : built + rules.copy_capacity);
}

/// What counts against a sink's limits.
struct SinkUse {
  Amount demand = 0;
  Amount feeders = 0;

  SinkUse operator+(const SinkUse& more) const { return {demand + more.demand, feeders + more.feeders}; }
  SinkUse operator-(const SinkUse& less) const { return {demand - less.demand, feeders - less.feeders}; }
};

/// The mean demand of the terminals, and at least 1.
double usual_demand(const Instance& instance);

/// How far a use is over a sink's limits, in feeders and in terminals of the usual demand.
inline double sink_excess(const SinkTerms& terms, const SinkUse& use, double usual) {
  return static_cast<double>(std::max<Amount>(0, use.feeders - terms.feeders)) +
         static_cast<double>(std::max<Amount>(0, use.demand - terms.supply)) / usual;
}

// These take an instance with a common root.

/// By link: the real sink that it leads to, as a position in Instance::sink_terms. kNone for the root.
std::vector<int> sinks_of_links(const Instance& instance, const Design& design);

/// By real sink. Each route must end at one.
std::vector<SinkUse> sink_uses(const Instance& instance, const Design& design);

}  // namespace treeroute
