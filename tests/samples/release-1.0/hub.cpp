// An oracle as a plugin. It needs only treeroute's public headers and LEMON.

#include <lemon/dijkstra.h>
#include <treeroute/plugin.hpp>

#include <algorithm>
#include <limits>

using treeroute::Graph;

class HubOracle : public treeroute::SteinerOracle {
 public:
  treeroute::OracleInfo info() const override {
    return {"hub", std::nullopt, "shortest paths from the best of the terminals", {{"hubs", "all", "all, or sink"}}};
  }

  treeroute::SteinerTree solve(const treeroute::SteinerProblem& problem) const override {
    const std::string hubs = problem.option("hubs");
    if (hubs != "all" && hubs != "sink") throw treeroute::InputError("hubs must be all or sink");
    const Graph& graph = problem.graph();
    treeroute::SteinerTree best;
    double best_weight = std::numeric_limits<double>::infinity();
    for (const Graph::Node hub : problem.terminals()) {
      lemon::Dijkstra<Graph, treeroute::Weights> paths(graph, problem.weights());
      paths.run(hub);
      Graph::NodeMap<bool> joined(graph, false);
      joined[hub] = true;
      std::vector<Graph::Edge> edges;
      double weight = 0;
      for (Graph::Node node : problem.terminals()) {
        // Every tree holds a path between any two terminals.
        best.lower_bound = std::max(best.lower_bound.value_or(0), paths.dist(node));
        for (; !joined[node]; node = paths.predNode(node)) {
          joined[node] = true;
          edges.push_back(paths.predArc(node));
          weight += problem.weights()[edges.back()];
        }
      }
      if (weight < best_weight) {
        best_weight = weight;
        best.edges = edges;
      }
      if (hubs == "sink" || problem.should_stop()) break;
    }
    return best;
  }
};

TREEROUTE_PLUGIN(HubOracle)
