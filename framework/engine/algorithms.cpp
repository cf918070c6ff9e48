#include "engine/algorithms.hpp"

#include "cover/light_tree.hpp"
#include "cover/unit_cover.hpp"
#include "improve/common/terrain.hpp"
#include "improve/esau_williams.hpp"
#include "improve/tree/pack_routes.hpp"

namespace treeroute {

void require_applicable(Algorithm algorithm, const Instance& instance) {
  if (algorithm == Algorithm::kLightTree && !instance.rules.has_paths()) {
    throw InputError("the algorithm 'last' routes paths, not trees: it needs a problem whose load is demand");
  }
  if (algorithm == Algorithm::kUnit) require_unit_demands(instance);
  if (algorithm != Algorithm::kSavings) return;
  if (instance.has_common_root()) throw InputError("the algorithm 'savings' needs sinks that are alike, and no terms");
  require_direct_edges(instance);
}

std::vector<int> nodes_to_join(Algorithm algorithm, const Instance& instance, const CoverPlan& plan) {
  std::vector<int> nodes{instance.sink};
  for (const auto& [node, demand] : instance.terminals) {
    if (algorithm == Algorithm::kLightTree || demand <= plan.direct_above) nodes.push_back(node);
  }
  return nodes;
}

CertificateTerms certificate_terms(Algorithm algorithm, const Instance& instance, const CoverPlan& plan,
                                   const ShortestPaths& from_sink) {
  if (algorithm == Algorithm::kUnit)
    return {kUnitTreeFactor, 0, kUnitDistanceFactor, unit_distance_term(instance, from_sink)};
  const double distances = distance_term(instance, from_sink);
  if (algorithm == Algorithm::kLightTree) return {kLightTreeWeight, 0, kLightTreeStretch, distances};
  return {1, 0, plan.distance_factor, distances};
}

FirstDesign first_design(Algorithm algorithm, const Instance& instance, const CoverPlan& plan, const CheckedTree& tree,
                         const RootedTree& rooted, const ShortestPaths& from_sink, const Deadline& deadline) {
  const auto certified = [&](Design design) {
    FirstDesign first{checked(instance, std::move(design))};
    if (!plan.proven) return first;
    first.terms = certificate_terms(algorithm, instance, plan, from_sink);
    first.terms->tree_weight = tree.cost;
    first.certificate = first.terms->value();
    if (tree.ratio) first.guarantee = first.terms->tree_factor * *tree.ratio + first.terms->distance_factor;
    return first;
  };
  if (algorithm == Algorithm::kSavings) return {checked(instance, esau_williams(instance))};
  if (algorithm == Algorithm::kUnit) return certified(route_unit_demands(instance, rooted, from_sink));
  if (algorithm == Algorithm::kLightTree) return certified(route_on_light_tree(instance, rooted, from_sink));
  const auto can_cover = [&](const CoverPlan& with) {
    const auto fits = [&](const Terminal& terminal) { return terminal.demand <= with.kappa; };
    return !instance.rules.disjoint ||
           (has_direct_edges(instance) && std::all_of(instance.terminals.begin(), instance.terminals.end(), fits));
  };
  if (!can_cover(plan)) return {pack_routes(instance, rooted, {}, FlowPrice(instance, 1))};
  FirstDesign first = certified(approx_ctr(instance, plan, rooted, from_sink));
  const double with_largest = first.costed.cost();
  for (const CoverPlan& smaller : plan.smaller_cables) {
    if (!deadline.expired() && can_cover(smaller))
      first.costed.keep_cheaper(checked(instance, approx_ctr(instance, smaller, rooted, from_sink)));
  }
  first.by_smaller_cable = first.costed.cost() < with_largest;
  return first;
}

}  // namespace treeroute
