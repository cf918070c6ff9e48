#pragma once

#include "dataset.hpp"

namespace treeroute {

/// Where to draw each node.
struct Layout {
  /// One a node, with y upward. Known for every node that a sink can reach.
  std::vector<Point> points;
  /// True if they are longitudes and latitudes.
  bool geographic = false;
  /// False where the places come from the distances in the network, and not from the file.
  bool is_map = false;
  /// Tells the viewer which positions are not the file's. Empty if all are.
  std::string note;
};

/// Whether enough nodes have coordinates to draw a map.
bool has_useful_coordinates(const Dataset& dataset);

/// The file's coordinates, with the nodes that lack them placed among their neighbours. Where most nodes lack them,
/// or `ignore_coordinates` is set, a layout that follows the distances in the network.
Layout lay_out(const Dataset& dataset, const std::vector<int>& sinks, bool ignore_coordinates);

/// Positions for the root's component whose distances follow those in the network; other nodes get none.
///
/// It measures from some well-spread pivots, projects those distances onto a plane (Brandes and Pich's pivot MDS), and
/// then lowers the stress of the edges and of the pairs with a pivot. In a small graph every node is a pivot. In a
/// large one there are few, so the work stays near linear.
std::vector<Point> stress_layout(const Network& network, int root);

}  // namespace treeroute
