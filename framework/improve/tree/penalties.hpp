#pragma once

#include <vector>

#include "improve/tree/flow_tree.hpp"

namespace treeroute {

/// Lets a tree break its limits at a price. Each penalty rises while its limit is broken and falls while it is kept, so
/// the tree stays near the edge of what is feasible, where the good designs are.
class PenaltyControl {
 public:
  /// `unit` is the typical cost of connecting a terminal. The first penalties follow from it. They are higher
  /// for a tree that is good already, so that it does not fall apart. If steps are softened, each cable's capacity
  /// counts as a limit too.
  PenaltyControl(const CoreGraph& graph, FlowPrice& price, double unit, bool starts_strict, bool softens_steps);

  /// Multiplies the penalties of the broken limits by `rise`, and divides the others by `fall`. Overloads and crossings
  /// count as broken only beyond so many. Returns true if the tree keeps all limits.
  bool adapt(const FlowTree& tree, double rise, double fall, double tolerated);

 private:
  const CoreGraph& graph_;
  FlowPrice& price_;
  double unit_;
  /// The same for each unit of demand.
  double demand_unit_;
};

}  // namespace treeroute
