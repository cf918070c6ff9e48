#include <treeroute/error.hpp>

#include "problem.hpp"

namespace treeroute {
namespace {

/// An edge from each terminal to a sink lets any set of terminals form a route by itself.
CoverPlan plan_for_disjoint_trees(const Instance& instance) {
  const std::vector<bool> is_sink = instance.sink_marks();
  for (const Terminal& terminal : instance.terminals) {
    const Span<Arc> arcs = instance.network->arcs(terminal.node);
    if (std::any_of(arcs.begin(), arcs.end(), [&](const Arc& arc) { return is_sink[arc.head]; })) continue;
    throw InputError("cmst needs an edge from each terminal to a sink, and terminal " +
                     (*instance.names)[terminal.node] + " has none; --problem cmtr lets routes share nodes instead");
  }
  CoverPlan plan{instance.rules.route_capacity, 1};
  plan.proven = false;  // Only the triangle inequality would bound what is lost by keeping the routes apart.
  return plan;
}

/// The capacitated minimum spanning, or Steiner, tree. It has no ratio.
ProblemKind cmst() {
  ProblemKind kind{"cmst", "cmtr where no two trees share a node but a sink"};
  kind.has_kappa = true;
  kind.disjoint = true;
  kind.plan = &plan_for_disjoint_trees;
  return kind;
}

const bool kCmstRegistered = register_problem(cmst());

}  // namespace
}  // namespace treeroute
