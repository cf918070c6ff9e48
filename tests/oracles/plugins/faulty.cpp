// An oracle with the fault that its option names.

#include <lemon/dfs.h>
#include <treeroute/plugin.hpp>

#include <csignal>

using treeroute::Graph;

class FaultyOracle : public treeroute::SteinerOracle {
 public:
  treeroute::OracleInfo info() const override { return {"faulty", std::nullopt, "", {{"fault", "none", ""}}}; }

  treeroute::SteinerTree solve(const treeroute::SteinerProblem& problem) const override {
    const Graph& graph = problem.graph();
    lemon::Dfs<Graph> search(graph);
    search.run(problem.terminals().front());
    treeroute::SteinerTree tree;
    for (Graph::NodeIt node(graph); node != lemon::INVALID; ++node) {
      if (search.reached(node) && search.predArc(node) != lemon::INVALID) tree.edges.push_back(search.predArc(node));
    }
    tree.details.emplace_back("threads", std::to_string(problem.threads()));
    const std::string fault = problem.option("fault");
    if (fault == "ratio") tree.ratio = 2;
    if (fault == "bound") tree.lower_bound = problem.weights()[tree.edges.front()];
    if (fault == "cycle") tree.edges.push_back(tree.edges.front());
    if (fault == "gap" && problem.terminals().size() > 3) tree.edges.pop_back();
    if (fault == "hasty" && problem.should_stop()) tree.edges.clear();
    if (fault == "crash" && graph.edgeNum() > 4) std::raise(SIGKILL);
    if (fault == "throw") throw std::logic_error("out of ideas");
    return tree;
  }
};

/// It declares a ratio that its answers do not repeat.
class BoastfulOracle : public FaultyOracle {
 public:
  treeroute::OracleInfo info() const override { return {"boastful", 1.5, "", {{"fault", "none", ""}}}; }
};

TREEROUTE_PLUGIN(FaultyOracle, BoastfulOracle)
