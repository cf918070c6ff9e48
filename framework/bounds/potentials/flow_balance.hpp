#pragma once

#include <array>

#include "bounds/potentials/cut_pool.hpp"
#include "bounds/potentials/node_clusters.hpp"
#include "relaxation/ticks.hpp"

namespace treeroute {

/// Seeks the potentials and cut prices that go with a cheapest flow of the demand, if some copies are paid for by
/// trees.
///
/// It is the primal-dual method of Chambolle and Pock. A node rises while more flows into it than out, and a cut's
/// price while too few copies leave it. An arc's flow and copies follow what the potentials and cuts pay for it. All of
/// this is floating point that only steers: nothing here needs to be feasible, or to have converged.
class FlowBalance {
 public:
  /// Starts with the demand on its shortest paths. For the step, see kFlowStep.
  FlowBalance(const CutProblem& problem, const Ticks& ticks, const ShortestPaths& from_root,
              const std::vector<double>& potentials, float flow_step);

  /// Says that the trees give each arc so many copies while `unpaid` of its weight is left to them, and `elasticity`
  /// more for each span of it that is paid. An arc that is paid for in full has any number.
  void expect(const std::vector<float>& tree_copies, const std::vector<float>& unpaid, float elasticity);
  /// Changes the cuts to suit the present copies.
  void find_cuts(const Deadline& deadline);
  void iterate();

  std::vector<double> potentials() const;
  /// By edge, in copies. Positive along its arc 0.
  const std::vector<float>& flows() const { return edges_.flows; }
  const std::vector<PricedCut>& cuts() const { return cuts_; }

 private:
  /// A column for each property, so that an iteration can work on several edges at once. Lengths are shares of the
  /// horizon.
  struct Edges {
    /// Arc 0 leads from the first to the second.
    std::vector<std::array<int, 2>> ends;
    std::vector<float> flows;
    /// The inverse of its span, and its weight in spans.
    std::vector<float> per_span;
    std::vector<float> spans;
    /// By side: the copies that the trees would give that arc if nothing were paid. May be negative.
    std::array<std::vector<float>, 2> unpaid_copies;

    int size() const { return static_cast<int>(ends.size()); }
  };
  /// An arc of an edge that is in some cut.
  struct CutArc {
    float copies;
    float step;
    /// The sum of its cuts' prices.
    float paid;
  };

  static Edges list_edges(const CutProblem& problem, double horizon, const ShortestPaths& from_root);
  std::vector<Conductor> conductors() const;
  float settle_in_cut(int edge, int side, float wanted_flow);
  void move_prices();

  const CutProblem& problem_;
  const double horizon_;
  const float flow_step_;
  Edges edges_;
  const NodeClusters clusters_;
  float elasticity_ = 0;

  std::vector<float> demands_;
  std::vector<double> potentials_;
  /// The potentials as they will be if they go on as they move.
  std::vector<double> foreseen_;
  std::vector<float> surplus_;

  std::vector<PricedCut> cuts_;
  std::vector<float> cut_steps_;
  /// The edges that are in some cut, in order.
  std::vector<int> cut_edges_;
  std::vector<CutArc> cut_arcs_;
  Random random_{1};
};

}  // namespace treeroute
