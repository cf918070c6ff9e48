// An oracle made of LEMON's own algorithms. It needs only the public header, so it also works as a plugin.

#include <lemon/dijkstra.h>
#include <lemon/kruskal.h>
#include <treeroute/oracle.hpp>

namespace treeroute {

class VoronoiOracle : public SteinerOracle {
 public:
  OracleInfo info() const override { return {"voronoi", 2, "Mehlhorn's method, from LEMON's Dijkstra and Kruskal"}; }

  SteinerTree solve(const SteinerProblem& problem) const override {
    const Graph& graph = problem.graph();
    lemon::Dijkstra<Graph, Weights> nearest(graph, problem.weights());
    nearest.init();
    for (const Graph::Node terminal : problem.terminals()) nearest.addSource(terminal);
    nearest.start();

    // An edge counts as the path through it between two terminals. Those of the shortest paths come first.
    Graph::EdgeMap<double> length(graph, std::numeric_limits<double>::infinity());
    for (Graph::EdgeIt edge(graph); edge != lemon::INVALID; ++edge) {
      const Graph::Node u = graph.u(edge);
      const Graph::Node v = graph.v(edge);
      if (nearest.reached(u)) length[edge] = nearest.dist(u) + problem.weights()[edge] + nearest.dist(v);
    }
    for (Graph::NodeIt node(graph); node != lemon::INVALID; ++node) {
      if (nearest.reached(node) && nearest.predArc(node) != lemon::INVALID) length[nearest.predArc(node)] = -1;
    }
    std::vector<Graph::Edge> forest;
    lemon::kruskal(graph, length, std::back_inserter(forest));

    // The engine prunes the branches that hold no terminal.
    SteinerTree tree;
    for (const Graph::Edge edge : forest) {
      if (nearest.reached(graph.u(edge))) tree.edges.push_back(edge);
    }
    tree.ratio = 2;
    return tree;
  }
};

TREEROUTE_REGISTER_ORACLE(VoronoiOracle);

}  // namespace treeroute
