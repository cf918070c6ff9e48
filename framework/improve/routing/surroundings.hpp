#pragma once

#include <vector>

#include "improve/common/local_index.hpp"
#include "improve/common/terrain.hpp"
#include "improve/routing/shared_routes.hpp"
#include "support/random.hpp"

namespace treeroute {

/// Some routes and the edges that they may move to, with nodes and edges numbered afresh. The sink is node 0, and the
/// terminals follow in the order of the routes' stops.
struct Surroundings {
  LocalIndex nodes;
  LocalIndex edges;
  std::vector<WeightedEdge> ends;
  /// Which of those edges are to be used.
  std::vector<bool> chosen;
  /// Terminals are numbered from 0 in the order of their stops.
  Design routes{0};
  std::vector<int> terminals;
  /// The nodes below this number are the sink, the terminals and the hubs.
  int ends_of_routes = 0;
};

/// The edges that the regions of a pass may move their routes to.
struct CandidateEdges {
  /// By edge; empty for all.
  std::vector<bool> allowed;
  int edges;
  /// Keeps of them only shortest paths between random nodes of the routes.
  bool thin;
};

/// Takes the routes' edges, the nodes nearest to their terminals, the pooled trunks there, and where all edges are
/// candidates some shortest paths to the sink.
Surroundings surroundings_of(const Terrain& terrain, const SharedRoutes& shared, const std::vector<int>& routes,
                             const CandidateEdges& candidates, Random& random);

}  // namespace treeroute
