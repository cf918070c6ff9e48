#include "model/limits.hpp"
#include "problem.hpp"

namespace treeroute {
namespace {

CoverPlan plan_for_disjoint_trees(const Instance& instance) {
  CoverPlan plan{disjoint_capacity(instance.rules), 1};
  plan.proven = false;  // Only the triangle inequality would bound what is lost by keeping the routes apart.
  return plan;
}

/// The capacitated minimum spanning, or Steiner, tree. It has no ratio.
ProblemKind cmst() {
  ProblemKind kind{"cmst",
                   "cmtr where no two trees share a node but a sink, or with --cables one tree with one cable an edge"};
  kind.has_kappa = true;
  kind.disjoint = true;
  kind.plan = &plan_for_disjoint_trees;
  return kind;
}

const bool kCmstRegistered = register_problem(cmst());

}  // namespace
}  // namespace treeroute
