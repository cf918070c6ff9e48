#pragma once

#include "common/readable.hpp"
#include "draw/layout/layout.hpp"
#include "io/solution/read_solution.hpp"

namespace treeroute {

/// A run of installed edges between forks or terminals. They all carry the same routes in the same cables.
struct Stretch {
  /// In the direction in which the first of those routes runs to its sink.
  std::vector<int> nodes;
  /// Edge i joins node i to node i + 1.
  std::vector<int> edges;
  std::vector<int> routes;
  Decimal load;
  /// The new cables: their number; "2 × small + 1 × large", or "" where there is no catalogue; and the largest, as a
  /// position in Scene::cables, or kNone.
  Amount copies = 1;
  std::string cables;
  int largest_cable = kNone;
  Work work = Work::kTrench;
  /// What lay there before, and that with the new cables. Both are in the unit of load.
  Decimal built;
  Decimal capacity;
  /// For each unit of weight.
  double price = 1;
  /// What the line's width shows: the capacity, in copies of the smallest cable.
  double bulk = 1;

  /// It has new cables in a duct, or beside built ones.
  bool adds_to_existing() const { return work == Work::kDuct || (work == Work::kTrench && !built.is_zero()); }
};

struct SceneTerminal {
  int node;
  Decimal demand;
  /// kNone where it is left out, or there is no solution.
  int route;
  double prize = kInfinity;
};

struct SceneSink {
  int node;
  SinkLoad load = {};
  /// That load beside its limits, for people, in full and in short. Empty where there is no solution.
  std::string text = {};
  std::string brief = {};
  /// It is one of several, and the solution does not use it.
  bool closed = false;
  /// What is paid for it, and the most that it may serve.
  double opening = 0;
  Decimal supply = Decimal::infinity();
};

/// A cable of the catalogue that is laid somewhere.
struct SceneCable {
  std::string name;
  Decimal capacity;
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
  /// False for a network alone, and for a step on the way to a design.
  bool solved = false;
  std::vector<SceneSink> sinks;
  std::vector<SceneTerminal> terminals;
  std::vector<SceneRoute> routes;
  std::vector<Stretch> stretches;
  /// From the smallest to the largest.
  std::vector<SceneCable> cables;
  /// What a load counts: "trees" or "demand".
  std::string load_unit = "trees";

  const Network& network() const { return *dataset->network; }
  std::string name(int node) const { return (*dataset->names)[node]; }
  /// What to write beside a node: its label if it has one, and else its name.
  std::string label(int node) const;
  /// The places between an edge's ends, in order from this one of them.
  std::vector<Point> bends(int edge, int from) const;
  bool is_left_out(const SceneTerminal& terminal) const { return solved && terminal.route == kNone; }
  /// The edges that hold a cable or a duct already.
  std::vector<int> existing_edges() const;
  /// The scope and the layout's note, as sentences.
  std::vector<std::string> remarks() const;
};

/// "cables 2 × small", "copies 2" or "existing capacity 8", and both where new cables lie beside built ones.
std::string equipment(const Stretch& stretch);
/// The order in which to paint the stretches, so that trunks are not hidden.
std::vector<const Stretch*> thinnest_first(const Scene& scene);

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

}  // namespace treeroute
