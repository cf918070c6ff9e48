#pragma once

#include "geometry/crossings.hpp"
#include "lp/branch_and_cut.hpp"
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
  /// True if the bound has passed the cost of every design that there could be.
  bool has_proven_infeasible() const { return gap_.cost() == kInfinity && gap_.bound() >= cutoff(); }

 private:
  void add_columns();
  void add_node_rows(int node);
  void link_edges();
  LoadRow row(double least) const { return {columns_, usable_, least}; }

  const LoadColumns& columns_;
  std::optional<Crossings> crossings_;
  Random random_{1};
};

}  // namespace treeroute
