#include "engine/algorithms.hpp"

#include "cover/light_tree.hpp"
#include "cover/unit_cover.hpp"
#include "improve/esau_williams.hpp"

namespace treeroute {

void require_applicable(Algorithm algorithm, const Instance& instance) {
  if (algorithm == Algorithm::kLightTree && instance.rules.unit != LoadUnit::kDemand) {
    throw InputError("the algorithm 'last' routes paths, not trees: it needs a problem whose load is demand");
  }
  if (algorithm == Algorithm::kUnit) require_unit_demands(instance);
  if (algorithm == Algorithm::kSavings) require_direct_edges(instance);
}

std::vector<int> nodes_to_join(Algorithm algorithm, const Instance& instance, const CoverPlan& plan) {
  std::vector<int> nodes{instance.sink};
  for (const auto& [node, demand] : instance.terminals) {
    if (algorithm == Algorithm::kLightTree || demand <= plan.direct_above) nodes.push_back(node);
  }
  return nodes;
}

FirstDesign first_design(Algorithm algorithm, const Instance& instance, const CoverPlan& plan, const CheckedTree& tree,
                         const RootedTree& rooted, const ShortestPaths& from_sink, const Deadline& deadline) {
  const auto certified = [&](Design design, double tree_factor, double distance_factor, double distances) {
    FirstDesign first{costed(instance, std::move(design))};
    if (!plan.proven) return first;
    first.terms = {tree_factor, tree.cost, distance_factor, distances};
    first.certificate = first.terms->value();
    if (tree.ratio) first.guarantee = tree_factor * *tree.ratio + distance_factor;
    return first;
  };
  if (algorithm == Algorithm::kSavings) return {costed(instance, esau_williams(instance))};
  if (algorithm == Algorithm::kUnit) {
    return certified(route_unit_demands(instance, rooted, from_sink), kUnitTreeFactor, kUnitDistanceFactor,
                     unit_distance_term(instance, from_sink));
  }
  const double distances = distance_term(instance, from_sink);
  if (algorithm == Algorithm::kLightTree) {
    return certified(route_on_light_tree(instance, rooted, from_sink), kLightTreeWeight, kLightTreeStretch, distances);
  }
  FirstDesign first = certified(approx_ctr(instance, plan, rooted, from_sink), 1, plan.distance_factor, distances);
  const double with_largest = first.costed.cost();
  for (const CoverPlan& smaller : plan.smaller_cables) {
    if (!deadline.expired())
      first.costed.keep_cheaper(costed(instance, approx_ctr(instance, smaller, rooted, from_sink)));
  }
  first.by_smaller_cable = first.costed.cost() < with_largest;
  return first;
}

}  // namespace treeroute
