#include "problem.hpp"

namespace treeroute {
namespace {

/// The Steiner tree problem. The oracle's tree is the one route, so the ratio is rho.
ProblemKind steiner() {
  ProblemKind kind{"steiner", "one tree, with no capacity"};
  kind.plan = &plan_for_trees;
  return kind;
}

const bool kSteinerRegistered = register_problem(steiner());

}  // namespace
}  // namespace treeroute
