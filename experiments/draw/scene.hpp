#pragma once

#include "common/totals.hpp"
#include "draw/layout/layout.hpp"
#include "io/solution/read_solution.hpp"

namespace treeroute {

/// A run of installed edges between forks or terminals. They all carry the same routes.
struct Stretch {
  /// In the direction in which the first of those routes runs to its sink.
  std::vector<int> nodes;
  /// Edge i joins node i to node i + 1.
  std::vector<int> edges;
  std::vector<int> routes;
  Decimal load;
  Amount copies = 1;
  /// "2 × small + 1 × large", or "" where there is no catalogue.
  std::string cables;
  /// For each unit of weight.
  double price = 1;
  /// What the line's width shows: the capacity installed, in copies of the smallest cable.
  double bulk = 1;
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
  /// A position in Scene::sinks.
  int sink = 0;
  double demand = 0;
  /// The weight of its edges.
  double length = 0;
};

/// All that a drawing shows, in any format. Routes are numbered from 0 here, and from 1 for the viewer.
struct Scene {
  std::string title;
  /// Short lines on the problem and the cost.
  std::vector<std::string> facts;
  /// It must outlive the scene.
  const Dataset* dataset = nullptr;
  std::shared_ptr<const Layout> layout;
  std::vector<SinkLoad> sinks;
  std::vector<SceneTerminal> terminals;
  std::vector<SceneRoute> routes;
  std::vector<Stretch> stretches;
  /// What a load counts: "trees" or "demand".
  std::string load_unit = "trees";

  const Network& network() const { return *dataset->network; }
  std::string name(int node) const { return (*dataset->names)[node]; }
  /// What to write beside a node: its label if it has one, and else its name.
  std::string label(int node) const;
  /// The places between an edge's ends, in order from this one of them.
  std::vector<Point> bends(int edge, int from) const;
  /// The scope and the layout's note, as sentences.
  std::vector<std::string> remarks() const;
};

/// The network with its terminals and these sinks.
Scene network_scene(const Dataset& dataset, const std::vector<int>& sinks, bool ignore_coordinates);
/// Adds a design's routes and stretches, and each sink's load, to such a scene.
void add_design(Scene& scene, const Problem& problem, const Design& design, const Installation& installation);
/// Puts a terminal on a route. They are positions in the scene's lists.
void add_to_route(Scene& scene, int terminal, int route);
/// "ctr, κ = 8, λ = 2".
std::string problem_fact(const Problem& problem);

/// The scene of a solution, or if that is null of the network alone.
Scene make_scene(const Dataset& dataset, const StoredSolution* solution, bool ignore_coordinates);

/// A sum of weights or demands for people, without its rounding error.
std::string readable_sum(double sum);

}  // namespace treeroute
