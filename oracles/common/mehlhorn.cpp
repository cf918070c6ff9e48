#include "common/mehlhorn.hpp"

#include "graph/voronoi.hpp"
#include "steiner/finish.hpp"
#include "steiner/query.hpp"

namespace treeroute {

std::vector<int> mehlhorn_tree(const Network& network, const std::vector<int>& terminals) {
  ShortestPaths nearest = shortest_paths(network, terminals);
  std::vector<int> edges;
  for (const Candidate& bridge :
       minimum_spanning_forest(static_cast<int>(terminals.size()), region_bridges(network, nearest))) {
    edges.push_back(bridge.label);
    for (int node : {network.u(bridge.label), network.v(bridge.label)}) {
      // A step is erased once taken, so paths that merge are walked once.
      while (nearest[node].edge != kNone) {
        edges.push_back(std::exchange(nearest[node].edge, kNone));
        node = network.opposite(edges.back(), node);
      }
    }
  }
  nearest = ShortestPaths();
  return finish_tree(network, edges, terminals);
}

namespace {

class MehlhornOracle : public SteinerOracle {
 public:
  OracleInfo info() const override {
    return {"mehlhorn", 2, "Mehlhorn: the MST of the terminals' Voronoi regions, in one sweep"};
  }

  SteinerTree solve(const SteinerProblem& problem) const override {
    const SteinerQuery& query = SteinerQuery::of(problem);
    return SteinerQuery::answer(mehlhorn_tree(query.network(), query.terminal_ids()), 2);
  }
};

TREEROUTE_REGISTER_ORACLE(MehlhornOracle);

}  // namespace
}  // namespace treeroute
