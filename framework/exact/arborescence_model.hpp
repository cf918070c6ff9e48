#pragma once

#include "lp/cut_program.hpp"
#include "model/routes.hpp"

namespace treeroute {

/// The rows that turn the cut relaxation into the problem itself where routes are disjoint. At most one arc leaves a
/// node, so a whole solution is one tree, and each of its branches at the sink is a route.
class ArborescenceModel {
 public:
  /// Adds the model to the instance's cut program. Both must outlive it.
  ArborescenceModel(const Instance& instance, CutProgram& program);

  /// Adds a capacity cut for each branch that is over kappa, and says how many.
  int separate();
  /// The routes along the arcs that the program's last solution mostly uses. None if they are infeasible.
  std::vector<Route> routes() const;

 private:
  std::vector<Route> branches() const;
  Amount demand_of(const Route& route) const;

  const Instance& instance_;
  CutProgram& program_;
};

}  // namespace treeroute
