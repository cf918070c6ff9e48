#pragma once

#include "lp/cuts/arc_layer.hpp"
#include "support/random.hpp"

namespace treeroute {

/// Looks for sets that fewer copies leave than their demand needs. That is NP-hard, so it is a tabu search from
/// terminals, from minimum cuts and from the sets of earlier calls. It finds a set whenever the values cannot carry the
/// demand even as fractions, and is therefore exact where they are whole.
class CapacitySets {
 public:
  /// Both must outlive the object.
  CapacitySets(const CutProblem& problem, const ArcLayer& layer);

  /// A set and its row.
  using Violation = std::pair<NodeSet, LinearRow>;

  /// `thorough` makes more searches.
  std::vector<Violation> separate(const std::vector<double>& values, bool thorough, const Deadline& deadline);

 private:
  struct Neighbour {
    int vertex;
    /// The value of the arcs both ways.
    double value;
  };
  /// A node that is a terminal or touches an arc with a value.
  struct Vertex {
    int node;
    Amount demand;
    std::vector<Neighbour> neighbours;
    double out = 0;
    bool inside = false;
    /// What leaves the set more with this vertex than without.
    double gain = 0;
    int free_at = 0;
  };

  void read_support(const std::vector<double>& values);
  void start_from(const NodeSet& set);
  void flip(int vertex);
  /// The most violated set on the way, or an empty vector. The first `growth` moves only add vertices.
  NodeSet search(int growth, const Deadline& deadline);
  void place_other_nodes(NodeSet& set) const;

  const CutProblem& problem_;
  const ArcLayer& layer_;
  Random random_{1};
  std::vector<NodeSet> remembered_;

  std::vector<Vertex> vertices_;
  std::vector<int> vertex_of_;
  double leaving_ = 0;
  Amount demand_ = 0;
};

}  // namespace treeroute
