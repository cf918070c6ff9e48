#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace treeroute {

/// What is known of a design, apart from its routes.
struct SolutionFacts {
  double cost = 0;
  /// No design costs less.
  double lower_bound = 0;
  /// True only where that is proven.
  bool optimal = false;
  /// The proven ratio of the cost to the optimum, where the oracle has one.
  std::optional<double> guarantee;
  /// The weight of the oracle's Steiner tree.
  double tree_cost = 0;
  /// Whether the stop token was raised.
  bool stopped = false;
  /// What the user should know, such as that a model was too large to solve exactly.
  std::vector<std::string> notes;
};

/// A verified design, in the nodes and edges of the caller's graph. Any number of threads may read it at once.
template <class Node, class Edge>
struct Solution : SolutionFacts {
  /// A tree that joins its terminals to the sink. Its edges come outward from the sink.
  struct Route {
    std::vector<Node> terminals;
    std::vector<Edge> edges;
  };

  struct Installed {
    Edge edge;
    long long copies;
    /// The routes that use the edge; for cnd, the demand that it carries.
    double load;
  };

  /// The edges that some route uses.
  std::vector<Installed> installed;
  std::size_t route_count = 0;
  /// Lists the route of a number below route_count. Routes are stored with their common paths shared, because all of
  /// them in full can be far larger than the graph.
  std::function<Route(std::size_t)> route;
};

}  // namespace treeroute
