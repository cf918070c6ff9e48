#pragma once

#include <cstdint>
#include <vector>

#include "graph/min_heap.hpp"
#include "improve/routing/route_forest.hpp"

namespace treeroute {

/// How one move looks for paths. Drawing these at random is what makes repeated moves differ.
struct PathStyle {
  /// Spare capacity costs nothing, but is priced at this much for each unit of weight, so that it is not wasted on
  /// detours.
  double spare_price = 0;
  /// Each edge's price is scaled by up to 1 + noise.
  double noise = 0;
  /// The share of the routes that are overlooked.
  double blindness = 0;
  /// Whether a loose route may be joined.
  bool joins_loose = false;
  /// After settling this many nodes the search heads for the sink, counting `pull` of the distance that is left.
  int patience = 0;
  double pull = 1;
  /// It gives up after this many.
  int effort = 0;
  std::uint64_t salt = 0;
};

/// What is to be connected.
struct PathRequest {
  /// The load to carry.
  Amount load;
  /// A loose route, and whether it may join any other with room for it rather than go to the sink.
  int route;
  bool may_join;
  /// The most that the path may add to the cost.
  double budget;
};

/// Dijkstra's search under marginal costs, where spare capacity on an installed copy is free.
class PathFinder {
 public:
  PathFinder(const Region& region, RouteForest& forest);

  /// Searches from the nodes of some cells. False if it finds nothing within the budget and the effort.
  bool find(const std::vector<int>& cells, const PathRequest& request, const PathStyle& style);

  int end_node() const { return end_node_; }
  /// The route that is met at the end node; kNone for a new route from the sink.
  int end_route() const { return end_route_; }
  /// The edge by which the search came to a node of the path; kNone at its start.
  int edge_into(int node) const { return labels_[node].edge; }

 private:
  struct Label {
    double price;
    double cost;
    int edge;
    std::uint32_t stamp;  // Equal to reached_ in the current search, or to one more once settled.
  };

  int route_with_room(int node, const PathRequest& request, const PathStyle& style);
  bool is_taken(int node, int route) const;
  void relax_arcs(int node, const PathRequest& request, const PathStyle& style, double pull);
  void turn_to_sink(double pull);

  const Region& region_;
  RouteForest& forest_;
  std::vector<Label> labels_;
  std::uint32_t reached_ = 0;
  MinHeap heap_;
  std::vector<int> open_;
  double sink_price_ = 0;
  int end_node_ = kNone;
  int end_route_ = kNone;
};

}  // namespace treeroute
