#pragma once

#include <vector>

#include "improve/local_index.hpp"
#include "improve/routing/shared_routes.hpp"
#include "improve/terrain.hpp"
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

/// Takes the routes' edges, the nodes nearest to their terminals, the pooled trunks there, and some shortest paths to
/// the sink. If `thin`, it chooses of those nodes' other edges only shortest paths between random nodes of the routes.
Surroundings surroundings_of(const Terrain& terrain, const SharedRoutes& shared, const std::vector<int>& routes,
                             bool thin, Random& random);

}  // namespace treeroute
