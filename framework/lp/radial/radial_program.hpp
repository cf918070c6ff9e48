#pragma once

#include "geometry/crossings.hpp"
#include "lp/branch_and_cut.hpp"
#include "lp/cuts/capacity_sets.hpp"
#include "lp/radial/support.hpp"
#include "model/design.hpp"
#include "support/random.hpp"

namespace treeroute {

/// A radial network with all its terms, as a program whose whole solutions are its designs.
class RadialProgram : public BoundingProgram {
 public:
  /// The instance has a terminal. The gap may have no cost yet. Both arguments must outlive the program.
  RadialProgram(const LoadColumns& columns, Gap& gap);

  int separate(bool thorough, const Deadline& deadline) override;

  /// Cuts and branches until the gap closes or the deadline passes. `offer` gets the feasible designs that are found on
  /// the way, and may be empty. Without it the bound still ends at the optimum.
  void search(const std::function<void(Design)>& offer, const Deadline& deadline);
  /// True if the bound has passed the cost of every design that there could be. The gap's cost is read last, since
  /// another thread may find a design meanwhile.
  bool has_proven_infeasible() const { return gap_.bound() >= cutoff() && gap_.cost() == kInfinity; }

 private:
  void add_columns();
  void add_node_rows(int node);
  void link_edges();
  /// Sets that too few arcs leave, even if each carried the largest load.
  std::vector<NodeSet> overfull_sets(const LoadSupport& support, bool thorough, const Deadline& deadline);
  LoadRow row(double least) const { return {columns_, usable_, least}; }

  const LoadColumns& columns_;
  /// By arc: whether one of its columns is usable. The next three see the arcs without their loads.
  std::vector<char> usable_arcs_;
  const ArcLayer arcs_;
  const CutProblem largest_cables_;
  CapacitySets capacity_sets_;
  std::optional<Crossings> crossings_;
  Random random_{1};
};

}  // namespace treeroute
