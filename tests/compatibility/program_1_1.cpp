// A program of release 1.1: it is compiled against that release's headers, and linked to today's library. It calls
// every function of plan.hpp, uses every field that crosses between the two, and fails if one has moved.
#include <treeroute/oracle.hpp>
#include <treeroute/plan.hpp>

#include <algorithm>
#include <filesystem>
#include <iostream>

namespace {

void require(bool holds, const char* claim) {
  if (!holds) throw std::runtime_error(std::string("it is not true that ") + claim);
}

class WholeGraph : public treeroute::SteinerOracle {
 public:
  treeroute::OracleInfo info() const override { return {"whole", std::nullopt, "Every edge"}; }

  treeroute::SteinerTree solve(const treeroute::SteinerProblem& problem) const override {
    treeroute::SteinerTree tree;
    for (treeroute::Graph::EdgeIt edge(problem.graph()); edge != lemon::INVALID; ++edge) tree.edges.push_back(edge);
    return tree;
  }
};

void solve_in_memory() {
  const treeroute::GraphData graph{4,
                                   {{0, 1, 10}, {1, 2, 1}, {1, 3, 2}},
                                   {0},
                                   {{2, "2"}},
                                   {"plant", "fork", "a", "b"},
                                   {{9.1, 54.1}, {9.2, 54.1}, {9.3, 54.2}, {9.3, 54}},
                                   true,
                                   4326};
  treeroute::Request first;
  first.set("problem", "cnd").set("trench", 3.0).set("drop-unreachable");
  first.add_cable("thin", "2", 1).add_cable("thick", "5", 1.5).use_oracle(std::make_shared<WholeGraph>());
  double reported = 0;
  first.on_progress([&](const treeroute::SolveProgress& progress) { reported = progress.cost; });
  treeroute::Request request;
  request = treeroute::Request(first);

  const treeroute::Input input = treeroute::Input(graph, request).with_terminals({{2, "2"}, {3, "1.5"}});
  require(input.node_count() == 4 && input.name(1) == "fork" && input.node("b") == 3, "nodes have their names");
  const treeroute::Plan plan(input, request);
  const treeroute::SolutionFacts& facts = plan.facts();
  require(facts.cost == 57 && reported == 57 && facts.lower_bound > 0 && facts.lower_bound <= 57 &&
              facts.optimal == (facts.lower_bound == 57) && !facts.guarantee && facts.tree_cost == 13 && !facts.stopped,
          "the facts are right");
  const auto [sink, terminals, edges] = plan.route(1);
  require(plan.sinks() == std::vector{0} && plan.route_count() == 2 && sink == 0 &&
              edges == std::vector<std::pair<int, int>>{{0, 1}, {1, terminals.at(0)}},
          "routes come outward from the sink");
  require(plan.installed().size() == 3, "three edges are installed");
  for (const auto& [u, v, weight, copies, load, cost, cables] : plan.installed()) {
    const bool trunk = u + v == 1;
    require(copies == 1 && (load == 3.5) == trunk && cost == weight * (trunk ? 4.5 : 4) &&
                cables == decltype(cables){{trunk ? "thick" : "thin", 1}},
            "each edge has its cable");
  }
  require(plan.summary().find("whole") != std::string::npos && plan.summary_json().front() == '{', "it is summarised");
  plan.save("release-1.1.json");
  plan.save_bill("release-1.1.csv");
  plan.draw("release-1.1.geojson");
  for (const char* path : {"release-1.1.json", "release-1.1.csv", "release-1.1.geojson"})
    require(std::filesystem::remove(path), "each file is written");
}

void solve_a_file(const std::string& path) {
  const treeroute::StopToken stop;
  stop.request_stop();
  treeroute::Request request;
  request.set("problem", "steiner").stop_on(stop);
  require(treeroute::Plan(treeroute::Input(path, request), request).facts().stopped, "the token stops a solve");
  const std::vector<std::string> names = treeroute::Request::option_names();
  require(std::count(names.begin(), names.end(), "time-limit") == 1, "options are listed by name");
}

}  // namespace

int main(int argc, char** argv) {
  try {
    require(argc == 2, "the one argument is a network");
    solve_in_memory();
    solve_a_file(argv[1]);
    return 0;
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}
