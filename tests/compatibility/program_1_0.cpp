// A program of release 1.0: it is compiled against that release's headers, and linked to today's library. It uses every
// field that crosses between the two, and fails if one has moved.
#include <treeroute/oracle.hpp>
#include <treeroute/treeroute.hpp>

#include <iostream>

namespace {

class WholeGraph : public treeroute::SteinerOracle {
 public:
  treeroute::OracleInfo info() const override { return {"whole", 1.5, "Every edge", {{"colour", "red", ""}}}; }

  treeroute::SteinerTree solve(const treeroute::SteinerProblem& problem) const override {
    treeroute::SteinerTree tree;
    for (treeroute::Graph::EdgeIt edge(problem.graph()); edge != lemon::INVALID; ++edge) tree.edges.push_back(edge);
    if (problem.option("colour") == "blue" && problem.seed() == 7 && !problem.should_stop()) tree.ratio = 1.5;
    return tree;
  }
};

bool works() {
  treeroute::register_oracle(std::make_shared<WholeGraph>());
  treeroute::Graph graph;
  const std::vector nodes{graph.addNode(), graph.addNode(), graph.addNode(), graph.addNode()};
  treeroute::Weights costs(graph);
  const auto trunk = graph.addEdge(nodes[0], nodes[1]);
  costs[trunk] = 10;
  costs[graph.addEdge(nodes[1], nodes[2])] = 1;
  costs[graph.addEdge(nodes[1], nodes[3])] = 2;
  treeroute::Graph::NodeMap<double> demands(graph, 0);
  demands[nodes[2]] = demands[nodes[3]] = 2;

  double reported = 0;
  treeroute::SolveOptions options{"ctr", 3, 1,  "whole", {{"colour", "blue"}}, "exact", "search", "strong", 60, 10,
                                  7,     1, {}, {}};
  options.progress = [&](const treeroute::SolveProgress& progress) { reported = progress.cost; };
  const auto plan = treeroute::solve(graph, costs, nodes[0], demands, options);
  bool good = plan.cost == 23 && plan.lower_bound == 23 && plan.optimal && plan.guarantee == 3.5 &&
              plan.tree_cost == 13 && !plan.stopped && reported == 23 && plan.route_count == 2 &&
              plan.route(1).edges.front() == trunk && plan.installed.size() == 3;
  for (const auto& [edge, copies, load] : plan.installed)
    good = good && copies == (edge == trunk ? 2 : 1) && load == copies;

  options.stop.request_stop();
  good = good && treeroute::solve(graph, costs, nodes[0], demands, options).stopped;
  try {
    options.kappa = 1;
    treeroute::solve(graph, costs, nodes[0], demands, options);
  } catch (const treeroute::InfeasibleError&) {
    return good;
  }
  return false;
}

}  // namespace

int main() {
  try {
    return works() ? 0 : 1;
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}
