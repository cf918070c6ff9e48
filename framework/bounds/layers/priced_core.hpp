#pragma once

#include <optional>
#include <vector>

#include "relaxation/contraction.hpp"
#include "relaxation/price_floor.hpp"

namespace treeroute {

/// A terminal, or several that must all be served, at the node that its dead end hangs from.
struct Customer {
  int node;
  Amount demand;
  double prize;
  /// What its dead end costs.
  double paid;
};

/// A real sink below the common root.
struct CoreSink {
  int node;
  /// To the root.
  int arc;
  double opening;
  /// The most demand that its supply, its feeders and the terminals allow.
  Amount supply;
};

/// The most demand that a sink of an instance with a common root can serve, but no more than `total_demand`.
Amount most_served(const Instance& instance, int sink, Amount total_demand);

/// Floors under the price of an instance's cables: one that bends at their capacities, and one without layers that
/// counts copies, as priced_cut_problem() does.
ConcaveFloor cable_floor(const Instance& instance);
ConcaveFloor copy_floor(const Instance& instance);

/// What is left of an instance once its dead ends are priced exactly and its chains are merged. An edge that carries a
/// demand x costs at least its `fixed` plus its length times the rise of the floor up to x.
class PricedCore {
 public:
  /// The instance must outlive this.
  PricedCore(const Instance& instance, ConcaveFloor under_cables);

  const Network& network() const { return contraction_->problem().network; }
  int root() const { return contraction_->problem().root; }
  int arc_count() const { return 2 * network().edge_count(); }

  ConcaveFloor floor;
  /// By edge. Both are 0 on a sink's edge, and where something is built.
  std::vector<double> lengths;
  std::vector<double> fixed;
  /// By edge: the demand that what is built can carry, and the least that more costs.
  std::vector<Amount> built;
  std::vector<double> digging;
  /// True if something is built, or a sink cannot supply all.
  bool can_overflow = false;
  /// None is at the root, and each prize exceeds what is paid.
  std::vector<Customer> customers;
  /// Where weightless edges join sinks, they share an edge.
  std::vector<CoreSink> sinks;
  /// What the other terminals cost, served or not.
  double settled = 0;

 private:
  void contract(const Instance& instance, const std::vector<int>& junctions);

  /// The instance's network, with a weight on each sink's edge.
  std::optional<Network> weighted_;
  ShortestPaths no_paths_;
  std::optional<Contraction> contraction_;
};

}  // namespace treeroute
