#pragma once

#include <vector>

namespace treeroute {

/// An edge with a conductance: the flow that a difference in potential of 1 adds to it in one iteration.
struct Conductor {
  int u;
  int v;
  float conductance;
};

/// Turns the nodes' surplus of flow into changes of potential, at all scales at once.
///
/// Moving single nodes would carry news one edge an iteration. So nodes also move in clusters, and clusters of
/// clusters, as in an additive multigrid method. Each joins its best conducting neighbour, as in Boruvka's algorithm.
class NodeClusters {
 public:
  /// The root never moves.
  NodeClusters(int node_count, int root, std::vector<Conductor> edges);

  /// The nodes, and after them the clusters.
  int size() const { return static_cast<int>(parents_.size()); }
  /// Takes size() numbers, of which the first are each node's surplus, and leaves each node's change in their place.
  void surplus_to_rise(std::vector<float>& values) const;

 private:
  /// Adds the level above the one that starts at `first`, and contracts the edges.
  void add_level(int first, std::vector<Conductor>& edges);

  int node_count_;
  std::vector<int> parents_;
  /// The rise for a unit of surplus.
  std::vector<float> steps_;
};

}  // namespace treeroute
