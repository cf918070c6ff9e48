#pragma once

#include <lemon/core.h>
#include <treeroute/error.hpp>
#include <treeroute/options.hpp>
#include <treeroute/solution.hpp>

#include <array>
#include <charconv>

namespace treeroute {

/// The way from the templates below into the compiled library. It is not for use, and may change.
namespace detail {

struct NumberedGraph {
  struct Edge {
    int u;
    int v;
    double weight;
  };

  int node_count = 0;
  int sink = 0;
  std::vector<Edge> edges;
  /// Each a node and its demand in decimal.
  std::vector<std::pair<int, std::string>> terminals;
};

/// The solution gives nodes by their numbers, and edges by their positions.
TREEROUTE_API Solution<int, int> solve_numbered(NumberedGraph graph, const SolveOptions& options);

/// The shortest decimal that reads back as the number, so that 0.1 is one tenth.
template <class Number>
std::string decimal_text(Number number) {
  std::array<char, 64> text{};
  return {text.data(), std::to_chars(text.data(), text.data() + text.size(), +number).ptr};
}

template <class Node, class Edge>
Solution<Node, Edge> translate(Solution<int, int> numbered, std::vector<Node> nodes, std::vector<Edge> edges) {
  Solution<Node, Edge> solution;
  static_cast<SolutionFacts&>(solution) = numbered;
  for (const auto& [edge, copies, load] : numbered.installed) solution.installed.push_back({edges[edge], copies, load});
  solution.route_count = numbered.route_count;
  solution.route = [list = std::move(numbered.route), nodes = std::move(nodes),
                    edges = std::move(edges)](std::size_t index) {
    const auto listed = list(index);
    typename Solution<Node, Edge>::Route route;
    for (const int node : listed.terminals) route.terminals.push_back(nodes[node]);
    for (const int edge : listed.edges) route.edges.push_back(edges[edge]);
    return route;
  };
  return solution;
}

}  // namespace detail

/// Designs a network on any undirected LEMON graph. `costs` maps its edges to numbers from 0 to 2^53, and `demands`
/// maps the terminals to numbers that are not negative. Messages name nodes by their LEMON ids.
///
/// Throws InputError, InfeasibleError or RunError. It never prints, and several threads may call it at once.
template <class UserGraph, class CostMap, class DemandMap>
Solution<typename UserGraph::Node, typename UserGraph::Edge> solve(
    const UserGraph& graph, const CostMap& costs, typename UserGraph::Node sink,
    const std::vector<typename UserGraph::Node>& terminals, const DemandMap& demands, const SolveOptions& options) {
  detail::NumberedGraph numbered;
  numbered.node_count = graph.maxNodeId() + 1;
  std::vector<typename UserGraph::Node> nodes(numbered.node_count, lemon::INVALID);
  for (typename UserGraph::NodeIt node(graph); node != lemon::INVALID; ++node) nodes[graph.id(node)] = node;
  const auto number_of = [&](typename UserGraph::Node node) {
    const int id = node == lemon::INVALID ? -1 : graph.id(node);
    if (id >= 0 && id < numbered.node_count && nodes[id] == node) return id;
    throw InputError("the sink or a terminal is not a node of the graph");
  };
  numbered.sink = number_of(sink);
  for (const auto& terminal : terminals) {
    const int node = number_of(terminal);
    numbered.terminals.emplace_back(node, detail::decimal_text(demands[terminal]));
  }
  std::vector<typename UserGraph::Edge> edges;
  for (typename UserGraph::EdgeIt edge(graph); edge != lemon::INVALID; ++edge) {
    edges.push_back(edge);
    numbered.edges.push_back({graph.id(graph.u(edge)), graph.id(graph.v(edge)), static_cast<double>(costs[edge])});
  }
  return detail::translate(detail::solve_numbered(std::move(numbered), options), std::move(nodes), std::move(edges));
}

/// As above, where the terminals are the nodes whose demand is not zero.
template <class UserGraph, class CostMap, class DemandMap>
Solution<typename UserGraph::Node, typename UserGraph::Edge> solve(const UserGraph& graph, const CostMap& costs,
                                                                   typename UserGraph::Node sink,
                                                                   const DemandMap& demands,
                                                                   const SolveOptions& options) {
  std::vector<typename UserGraph::Node> terminals;
  for (typename UserGraph::NodeIt node(graph); node != lemon::INVALID; ++node) {
    if (demands[node] != 0) terminals.push_back(node);
  }
  return solve(graph, costs, sink, terminals, demands, options);
}

}  // namespace treeroute
