#pragma once

#include "io/draft/draft.hpp"
#include "io/options/read_options.hpp"

// --existing: layers of the ducts and cables that lie in the ground.

namespace treeroute {

struct ExistingLine {
  /// In the draft's coordinates.
  std::vector<Point> course;
  /// In the draft's units. A duct has a trench price, and a cable a built capacity.
  GivenEdgeTerms terms;
  /// In a plan, the names of the nodes at its ends, and whether one is a terminal or a sink.
  std::string from;
  std::string to;
  bool is_drop = false;
  /// Positions among the plan's routes.
  std::vector<int> routes;
};

struct NamedRoute {
  std::string sink;
  std::vector<std::string> terminals;
};

struct ExistingLayer {
  std::string name;
  std::vector<ExistingLine> lines;
  /// True for a plan that `draw` wrote, whose capacities include all that was built before it.
  bool is_plan = false;
  std::vector<NamedRoute> routes = {};
};

/// The layers that the options name, with plans last. The draft must have its weights and its units.
std::vector<ExistingLayer> read_existing(const ReadOptions& options, Draft& draft);

/// Lays existing lines on a draft's network. Where one runs along an edge it gives that stretch its terms. Elsewhere it
/// becomes an edge of its own, and a drop joins each of its ends to the nearest street.
class ExistingLines {
 public:
  /// This comes before places are attached.
  ExistingLines(const ReadOptions& options, Draft& draft);

  /// Pairs of nodes whose pieces of the network the lines will join.
  const std::vector<WeightedEdge>& links() const { return links_; }
  /// This comes after, so that a line can run along a drop.
  void lay();

 private:
  void find_links();

  const ReadOptions& options_;
  Draft& draft_;
  std::vector<ExistingLayer> layers_;
  /// The number of nodes before places are attached, and a node in each piece that is long enough to be joined.
  int street_nodes_;
  std::vector<int> main_nodes_;
  std::vector<WeightedEdge> links_;
};

}  // namespace treeroute
