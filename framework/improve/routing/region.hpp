#pragma once

#include <cstdint>
#include <vector>

#include "improve/routing/surroundings.hpp"

namespace treeroute {

/// A few routes, with the part of the network around them as a small graph of its own. Each chain of the network is one
/// edge here, so a trunk is a few edges however long it is. All other routes are frozen load, but that pooled
/// trunks can be shifted by any region.
struct Region {
  static constexpr int kSink = 0;

  /// The edges of a chain that have the same terms, and frozen loads that are priced alike.
  struct Stretch {
    double weight;
    EdgeUse frozen;
    /// One of those edges.
    int edge;
    /// The chain's next stretch. Its first has the chain's own number.
    int next = kNone;
  };
  struct Chain {
    int from;
    int to;
    double weight;
    /// A range of `chain_edges`, in order from `from`.
    int first_edge;
    int last_edge;
    /// The frozen flow that passes all of it.
    int flow = 0;
    /// The real sink that it leads from to the common root, if sinks have limits.
    int sink = kNone;
  };

  /// The routes are positions in `shared`.
  Region(const Terrain& terrain, const SharedRoutes& shared, std::vector<int> route_numbers,
         const CandidateEdges& candidates, Random& random);

  int node_count() const { return static_cast<int>(nodes.size()); }
  int opposite(int edge, int node) const { return chains[edge].from ^ chains[edge].to ^ node; }
  /// What a route adds to the load of each of its edges.
  Amount load_of(Span<Stop> stops) const {
    return rules.unit == LoadUnit::kDemand ? terminals[stops[0].terminal].demand : 1;
  }
  std::vector<EdgeUse> uses_of(const Design& routes) const;
  /// By real sink, if they have limits.
  std::vector<SinkUse> sink_uses_of(const Design& routes) const;
  double prize(int terminal) const { return instance.prize(terminal_numbers[terminal]); }
  /// The prizes of the terminals that the routes leave out.
  double forgone_by(const Design& routes) const;
  /// What it costs that a sink is over its limits with this use beside the frozen one. That outweighs any other cost.
  double sink_penalty(int sink, const SinkUse& own) const {
    return excess_price * sink_excess(instance.sink_terms[sink], frozen_sinks[sink] + own, usual_demand);
  }
  /// What a chain costs with this use beside the frozen one, up to a constant.
  double cost(int chain, const EdgeUse& own) const {
    double cost = 0;
    for (int index = chain; index != kNone; index = stretches[index].next) {
      const Stretch& stretch = stretches[index];
      cost += stretch.weight * (stretch.frozen + own).price(instance, stretch.edge);
    }
    return cost;
  }

  /// Puts other routes for the region's terminals in place of its own, and shifts each chain's flow, unless that would
  /// change the cost by more than `most` or go further over a limit. That can happen, since other regions have changed
  /// meanwhile.
  bool replace(const Design& routes, const std::vector<int>& shifts, double most, SharedRoutes& shared) const;

  const Instance& instance;
  const Rules& rules = instance.rules;
  const Tuning& tuning;
  /// SharedRoutes::pools and stem, and Terrain::cost_scale.
  bool pools;
  int stem;
  double scale;
  double usual_demand;
  double excess_price;
  std::vector<SinkUse> frozen_sinks;
  std::vector<int> shared_routes;
  /// For each node and terminal here, which it is in the instance.
  std::vector<int> nodes;
  std::vector<int> terminal_numbers;
  std::vector<double> to_sink;
  std::vector<Terminal> terminals;
  Neighbours neighbours;
  Lists<Arc> arcs;
  std::vector<Chain> chains;
  std::vector<int> chain_edges;
  std::vector<Stretch> stretches;
  /// The routes as they were.
  Design design{kSink};
  /// What it took to build.
  std::uint64_t work = 0;
};

}  // namespace treeroute
