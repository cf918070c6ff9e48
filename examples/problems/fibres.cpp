#include "problem.hpp"

namespace treeroute {
namespace {

/// Sets of one fibre's worth of demand follow the oracle's tree. A terminal that needs more takes its shortest path.
CoverPlan plan_for_fibres(const Instance& instance) {
  CoverPlan plan;
  plan.kappa = plan.direct_above = instance.rules.copy_capacity;
  plan.distance_factor = 2;  // cost <= w(T) + 2 D, so the ratio is 2 + rho.
  return plan;
}

ProblemKind fibres() {
  ProblemKind kind{"fibres", "a path for each terminal, with one unit of demand on a fibre"};
  kind.unit = LoadUnit::kDemand;
  kind.plan = &plan_for_fibres;
  return kind;
}

const bool kFibresRegistered = register_problem(fibres());

}  // namespace
}  // namespace treeroute
