#pragma once

#include "draw/layout/layout.hpp"
#include "io/solution/read_solution.hpp"

namespace treeroute {

/// A run of installed edges between forks or terminals. They all carry the same routes.
struct Stretch {
  /// In the direction in which the first of those routes runs to the sink.
  std::vector<int> nodes;
  /// Edge i joins node i to node i + 1.
  std::vector<int> edges;
  std::vector<int> routes;
  Decimal load;
  Amount copies = 0;
};

struct SceneTerminal {
  int node;
  Decimal demand;
  /// kNone where there is no solution.
  int route;
};

struct SceneRoute {
  const char* colour = nullptr;
  std::vector<int> terminals;  ///< Positions in Scene::terminals.
  double demand = 0;
  /// The weight of its edges.
  double length = 0;
};

/// All that a drawing shows, in any format. Routes are numbered from 0 here, and from 1 for the viewer.
struct Scene {
  std::string title;
  /// Short lines on the problem and the cost.
  std::vector<std::string> facts;
  std::shared_ptr<const Network> network;
  std::shared_ptr<const NodeNames> names;
  Layout layout;
  int sink = 0;
  std::vector<SceneTerminal> terminals;
  std::vector<SceneRoute> routes;
  std::vector<Stretch> stretches;
  /// What a load counts: "trees" or "demand".
  std::string load_unit;
};

/// The scene of a solution, or if that is null of the network alone.
Scene make_scene(const Dataset& dataset, const StoredSolution* solution, bool ignore_coordinates);

/// A sum of weights or demands for people, without its rounding error.
std::string readable_sum(double sum);

}  // namespace treeroute
