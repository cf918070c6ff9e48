#include "problem.hpp"

namespace treeroute {
namespace {

CoverPlan plan_for_paths(const Instance& instance) {
  const Amount lambda = instance.rules.copy_capacity;
  // At twice the common demand, every terminal is a closed set by itself and every collection is full.
  const Amount common = common_demand(instance);
  if (common > 0 && lambda % common == 0) return {2 * common, lambda / common, kUnlimited, 1};
  // Each set fills one copy, and a source that needs more takes its shortest path.
  return {lambda, 1, lambda, 2};
}

/// Capacitated network design: ratio 2 + rho, or 1 + rho where equal demands divide lambda.
ProblemKind cnd() {
  ProblemKind kind{"cnd", "a path for each terminal, with lambda demand on one copy of an edge"};
  kind.unit = LoadUnit::kDemand;
  kind.has_lambda = true;
  kind.plan = &plan_for_paths;
  return kind;
}

const bool kCndRegistered = register_problem(cnd());

}  // namespace
}  // namespace treeroute
