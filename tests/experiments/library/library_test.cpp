#include <lemon/adaptors.h>
#include <lemon/list_graph.h>
#include <treeroute/oracle.hpp>
#include <treeroute/treeroute.hpp>

#include <boost/test/unit_test.hpp>

#include <future>
#include <random>
#include <set>
#include <thread>

#include "support/program.hpp"

BOOST_AUTO_TEST_SUITE(library_test)

using lemon::ListGraph;
using treeroute::InfeasibleError;
using treeroute::InputError;
using treeroute::SolveOptions;

/// A ring with chords, whose ids have gaps, with a loop and a dearer twin of each ring edge.
struct Town {
  explicit Town(int size) {
    std::mt19937 random(7);
    const ListGraph::Node spare = graph.addNode();
    for (int i = 0; i < size; ++i) demand[nodes.emplace_back(graph.addNode())] = i == 0 ? 0 : 1 + random() % 3;
    cost[graph.addEdge(spare, nodes[0])] = 0;
    cost[graph.addEdge(nodes[1], nodes[1])] = 0;
    for (int i = 0; i < size; ++i) {
      cost[graph.addEdge(nodes[i], nodes[(i + 1) % size])] = 100;
      cost[graph.addEdge(nodes[i], nodes[(i + 1) % size])] = 1 + random() % 20;
      cost[graph.addEdge(nodes[i], nodes[random() % size])] = 10 + random() % 40;
    }
    graph.erase(spare);
    options.kappa = 5;
    options.lambda = 2;
  }

  auto solve(const SolveOptions& with) const { return treeroute::solve(graph, cost, nodes[0], demand, with); }
  auto solve() const { return solve(options); }

  ListGraph graph;
  ListGraph::EdgeMap<int> cost{graph};
  ListGraph::NodeMap<double> demand{graph};
  std::vector<ListGraph::Node> nodes;
  SolveOptions options;
};

BOOST_AUTO_TEST_CASE(routes_come_back_as_the_callers_nodes_and_edges) {
  const Town town(30);
  const auto solution = town.solve();
  std::map<ListGraph::Edge, int> trees;
  std::multiset<ListGraph::Node> served;
  for (std::size_t index = 0; index < solution.route_count; ++index) {
    const auto route = solution.route(index);
    std::set<ListGraph::Node> reached{town.nodes[0]};
    for (const ListGraph::Edge edge : route.edges) {
      BOOST_TEST(reached.count(town.graph.u(edge)) + reached.count(town.graph.v(edge)) == 1U);
      reached.insert({town.graph.u(edge), town.graph.v(edge)});
      ++trees[edge];
    }
    double demand = 0;
    for (const ListGraph::Node terminal : route.terminals) {
      BOOST_TEST(reached.count(terminal) == 1U);
      served.insert(terminal);
      demand += town.demand[terminal];
    }
    BOOST_TEST(demand <= 5);
  }
  BOOST_TEST((served == std::multiset<ListGraph::Node>(town.nodes.begin() + 1, town.nodes.end())));
  BOOST_TEST(solution.installed.size() == trees.size());
  double cost = 0;
  for (const auto& [edge, copies, load] : solution.installed) {
    BOOST_TEST(load == trees[edge]);
    BOOST_TEST(copies == (trees[edge] + 1) / 2);
    BOOST_TEST(town.cost[edge] < 100);
    cost += town.cost[edge] * copies;
  }
  BOOST_TEST(solution.cost == cost);
  BOOST_TEST(solution.lower_bound <= cost);
  BOOST_TEST(solution.guarantee.value() == 4);
  BOOST_CHECK_THROW(solution.route(solution.route_count), InputError);
}

BOOST_AUTO_TEST_CASE(demands_are_the_decimals_that_were_typed) {
  ListGraph graph;
  ListGraph::EdgeMap<double> cost(graph);
  ListGraph::NodeMap<float> demand(graph);
  const auto sink = graph.addNode(), near = graph.addNode(), far = graph.addNode(), idle = graph.addNode();
  cost[graph.addEdge(sink, near)] = 100;
  cost[graph.addEdge(near, far)] = 1;
  cost[graph.addEdge(sink, idle)] = 0.5;
  demand[sink] = demand[idle] = 0;
  demand[near] = 0.1F;
  demand[far] = 0.2F;
  SolveOptions options;
  options.problem = "cmtr";
  options.kappa = 0.3;
  BOOST_TEST(treeroute::solve(graph, cost, sink, demand, options).cost == 101);
  BOOST_TEST(treeroute::solve(graph, cost, sink, {near, far, idle}, demand, options).cost == 101.5);
  options.kappa = std::numeric_limits<double>::infinity();
  BOOST_TEST(treeroute::solve(graph, cost, sink, demand, options).route_count == 1U);
}

BOOST_AUTO_TEST_CASE(an_adaptor_is_a_graph_too) {
  Town town(12);
  ListGraph::EdgeMap<bool> dear(town.graph);
  for (ListGraph::EdgeIt edge(town.graph); edge != lemon::INVALID; ++edge) dear[edge] = town.cost[edge] == 100;
  SolveOptions options;
  options.problem = "steiner";
  const auto solution =
      treeroute::solve(lemon::filterEdges(town.graph, dear), town.cost, town.nodes[0], town.demand, options);
  BOOST_TEST(solution.cost == 1100);
}

BOOST_AUTO_TEST_CASE(a_limit_may_be_infinite_and_the_unit_cover_suits_any_problem_with_lambda_1) {
  Town town(12);
  for (const ListGraph::Node node : town.nodes) town.demand[node] = 1;
  town.options.time_limit = INFINITY;
  town.options.algorithm = "unit";
  town.options.lambda = 1;
  const double cost = town.solve().cost;
  town.options.problem = "cmtr";
  BOOST_TEST(town.solve().cost == cost);
}

BOOST_AUTO_TEST_CASE(mistakes_are_exceptions) {
  const std::vector<std::pair<std::string, std::function<void(Town&)>>> mistakes{
      {"did you mean 'mehlhorn'", [](Town& town) { town.options.oracle = "melhorn"; }},
      {"did you mean 'search'", [](Town& town) { town.options.improve = "serch"; }},
      {"needs lambda", [](Town& town) { town.options.lambda.reset(); }},
      {"kappa", [](Town& town) { town.options.kappa = NAN; }},
      {"time_limit 'nan'", [](Town& town) { town.options.time_limit = NAN; }},
      {"threads", [](Town& town) { town.options.threads = -1; }},
      {"iterations limits the search, so it needs improve search", [](Town& town) { town.options.iterations = 5; }},
      {"demand of terminal 3", [](Town& town) { town.demand[town.nodes[2]] = -1; }},
      {"is infinite", [](Town& town) { town.demand[town.nodes[2]] = INFINITY; }},
      {"is -4, not a number from 0",
       [](Town& town) { town.cost[lemon::findEdge(town.graph, town.nodes[1], town.nodes[2])] = -4; }},
      {"not a node", [](Town& town) { town.nodes[0] = lemon::INVALID; }},
      {"not a node", [](Town& town) { town.graph.erase(town.nodes[0]); }},
  };
  for (const auto& mistake : mistakes) {
    Town town(6);
    mistake.second(town);
    BOOST_TEST_INFO(mistake.first);
    BOOST_CHECK_EXCEPTION(town.solve(), InputError, [&](const InputError& error) {
      return treeroute::test::contains(error.what(), mistake.first);
    });
  }
  Town town(6);
  BOOST_CHECK_THROW(
      treeroute::solve(town.graph, town.cost, town.nodes[0], {town.nodes[1], town.nodes[1]}, town.demand, town.options),
      InputError);
  town.demand[town.nodes[2]] = 6;
  BOOST_CHECK_THROW(town.solve(), InfeasibleError);
}

BOOST_AUTO_TEST_CASE(progress_comes_on_the_callers_thread_and_the_token_stops_a_search) {
  Town town(200);
  town.options.improve = "search";
  town.options.bound = "strong";
  town.options.threads = 2;
  town.options.time_limit = 1e6;
  std::vector<double> costs;
  bool elsewhere = false;
  town.options.progress = [&, caller = std::this_thread::get_id()](const treeroute::SolveProgress& progress) {
    elsewhere = elsewhere || std::this_thread::get_id() != caller;
    costs.push_back(progress.cost);
    if (costs.size() == 3000) town.options.stop.request_stop();
  };
  const auto solution = town.solve();
  BOOST_TEST(solution.stopped);
  BOOST_TEST(!elsewhere);
  BOOST_TEST(std::is_sorted(costs.rbegin(), costs.rend()));
  BOOST_TEST(solution.cost <= costs.back());
}

BOOST_AUTO_TEST_CASE(progress_shows_the_bound_as_it_rises_on_one_thread) {
  Town town(200);
  town.options.improve = "none";
  town.options.bound = "strong";
  town.options.threads = 1;
  town.options.time_limit = 60;
  std::set<double> bounds;
  town.options.progress = [&](const treeroute::SolveProgress& progress) {
    bounds.insert(progress.lower_bound);
    if (bounds.size() == 8) town.options.stop.request_stop();
  };
  BOOST_TEST(town.solve().stopped);
}

BOOST_AUTO_TEST_CASE(an_exception_from_the_callback_ends_the_solve) {
  Town town(200);
  town.options.improve = "search";
  town.options.bound = "strong";
  town.options.threads = 2;
  town.options.time_limit = 1e6;
  town.options.progress = [calls = 0](const treeroute::SolveProgress&) mutable {
    if (++calls == 3000) throw std::domain_error("enough");
  };
  BOOST_CHECK_THROW(town.solve(), std::domain_error);
}

BOOST_AUTO_TEST_CASE(threads_solve_at_once_and_agree_with_a_lone_solve) {
  const Town town(10);
  std::vector<SolveOptions> all(4, town.options);
  all[0].oracle = "lp";
  all[1].bound = "strong";
  all[2].algorithm = "exact";
  all[3].improve = "search";
  all[3].iterations = 500;
  std::vector<std::future<double>> costs;
  costs.reserve(all.size());
  for (const SolveOptions& options : all)
    costs.push_back(std::async(std::launch::async, [&] { return town.solve(options).cost; }));
  for (std::size_t i = 0; i < all.size(); ++i) BOOST_TEST(costs[i].get() == town.solve(all[i]).cost);
}

BOOST_AUTO_TEST_CASE(a_search_on_threads_repeats_exactly) {
  // Threads anneal whole copies of a small design, and parts of a large one.
  for (const int size : {40, 600}) {
    Town town(size);
    town.options.lambda = size == 40 ? 1 : 2;
    town.options.improve = "search";
    town.options.iterations = 3000;
    town.options.threads = 3;
    const auto solution = town.solve();
    BOOST_TEST(solution.lower_bound <= solution.cost);
    BOOST_TEST(town.solve().cost == solution.cost);
  }
}

BOOST_AUTO_TEST_SUITE_END()
