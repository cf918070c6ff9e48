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
  double supply;
};

/// The most demand that a sink of an instance with a common root can serve, but no more than `total_demand`.
Amount most_served(const Instance& instance, int sink, Amount total_demand);

/// A floor under the price of an instance's cables.
ConcaveFloor cable_floor(const Instance& instance);

/// What is left of an instance once its dead ends are priced exactly and its chains are merged. An edge that carries a
/// demand x costs at least its `fixed` plus its length times the rise of the floor up to x.
class PricedCore {
 public:
  /// The instance must outlive this.
  explicit PricedCore(const Instance& instance);

  const Network& network() const { return contraction_->problem().network; }
  int root() const { return contraction_->problem().root; }
  int arc_count() const { return 2 * network().edge_count(); }

  ConcaveFloor floor;
  /// By edge. Both are 0 on a sink's edge.
  std::vector<double> lengths;
  std::vector<double> fixed;
  /// None is at the root, and each prize exceeds what is paid.
  std::vector<Customer> customers;
  /// Where weightless edges join sinks, they share an edge.
  std::vector<CoreSink> sinks;
  /// What the other terminals cost, served or not.
  double settled = 0;

 private:
  /// The instance's network, with no weight where something is built.
  std::optional<Network> unbuilt_;
  ShortestPaths no_paths_;
  std::optional<Contraction> contraction_;
};

}  // namespace treeroute
