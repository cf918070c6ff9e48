#include <algorithm>

#include "problem.hpp"
#include "support/text.hpp"

namespace treeroute {
namespace {

std::vector<ProblemKind>& registered_kinds() {
  static std::vector<ProblemKind> kinds;
  return kinds;
}

}  // namespace

bool register_problem(ProblemKind kind) {
  std::vector<ProblemKind>& kinds = registered_kinds();
  const auto place =
      std::find_if(kinds.begin(), kinds.end(), [&](const auto& other) { return other.name > kind.name; });
  kinds.insert(place, std::move(kind));
  return true;
}

const std::vector<ProblemKind>& problem_kinds() {
  return registered_kinds();
}

const ProblemKind& problem_kind(const std::string& name) {
  return problem_kinds()[choose("problem", name, names_in(problem_kinds()))];
}

CoverPlan plan_for_trees(const Instance& instance) {
  const Amount kappa = instance.rules.route_capacity;
  const Amount lambda = instance.rules.copy_capacity;
  // At twice the common demand, every terminal is a closed set by itself and every collection is full.
  if (common_demand(instance) == kappa) return {2 * kappa, lambda, kUnlimited, 1};
  return {kappa, lambda, kUnlimited, kappa == kUnlimited ? 0.0 : 2.0};
}

}  // namespace treeroute
