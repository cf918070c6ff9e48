#include "problem.hpp"

namespace treeroute {
namespace {

/// Capacitated multicast tree routing, which is ctr with lambda 1 and has its ratios.
ProblemKind cmtr() {
  ProblemKind kind{"cmtr", "trees of at most kappa demand, each paying for its own edges"};
  kind.has_kappa = true;
  kind.plan = &plan_for_trees;
  return kind;
}

const bool kCmtrRegistered = register_problem(cmtr());

}  // namespace
}  // namespace treeroute
