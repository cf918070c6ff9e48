#include "problem.hpp"

namespace treeroute {
namespace {

/// Capacitated tree routing, the paper's problem: ratio 2 + rho, or 1 + rho where every demand is kappa.
ProblemKind ctr() {
  ProblemKind kind{"ctr", "trees of at most kappa demand, lambda of them on one copy of an edge"};
  kind.has_kappa = true;
  kind.has_lambda = true;
  kind.plan = &plan_for_trees;
  return kind;
}

const bool kCtrRegistered = register_problem(ctr());

}  // namespace
}  // namespace treeroute
