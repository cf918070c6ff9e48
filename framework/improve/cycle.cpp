#include "improve/cycle.hpp"

#include <algorithm>
#include <optional>

#include "improve/common/tuning.hpp"
#include "improve/grouping/lay_out.hpp"
#include "improve/grouping/regroup.hpp"
#include "improve/routing/reroute.hpp"
#include "improve/routing/shared_routes.hpp"

namespace treeroute {
namespace {

Instance with_rules(Instance instance, Rules rules, const std::vector<Amount>& demands) {
  instance.rules = std::move(rules);
  for (std::size_t terminal = 0; terminal < demands.size(); ++terminal)
    instance.terminals[terminal].demand = demands[terminal];
  return instance;
}

/// The oracle's tree as one route, improved. It has no links if that lacks a terminal.
Design steiner_tree(const CycleContext& context, Budget& budget) {
  const Instance& instance = context.terrain.instance;
  const RootedTree& tree = context.tree;
  Design design(instance.sink);
  for (int at = 1; at < tree.size(); ++at) design.add_link(tree.node(at), tree.parent_edge(at), tree.parent(at));
  for (int terminal = 0; terminal < instance.terminal_count(); ++terminal) {
    const int vertex = tree.vertex_of(instance.terminals[terminal].node);
    if (vertex == kNone) return Design(instance.sink);
    design.add_stop(terminal, vertex);
  }
  design.end_route();
  return reroute(context.terrain, {with_rules(instance, {}, {})}, design, budget);
}

/// One route for each group.
Design grouped(const Terrain& terrain, const Bins& bins, double share, Groups& groups, Budget& budget) {
  const double affordable = share * budget.left().as_work(kTuning.work_per_group_move) / kTuning.work_per_far_distance;
  int far = static_cast<int>(std::min(
      std::min(affordable, kTuning.most_far_distances_in_all) / terrain.neighbours.size(), kTuning.most_far_distances));
  if (far <= kTuning.neighbours) far = 0;
  groups = budget.on_share(share, [&](Budget& part) {
    const Neighbours farther = terrain.toward_sink(far, part.threads, part.must_stop);
    return regroup(
        {terrain.neighbours, farther, terrain.exits, bins.sizes(), bins.capacity(), !terrain.instance.rules.disjoint},
        bins, std::move(groups), part);
  });
  return lay_out(terrain, groups, far, budget);
}

bool digs(const Rules& rules) {
  return rules.tariff.trench() > 0 && !rules.disjoint;
}

/// A design made from groups alone. Unless the relaxation guides them, its trenches may follow those of a known one.
Design built_afresh(const CycleContext& context, CycleStart start, const Design& known, bool reroutes, Groups& groups,
                    Budget& budget) {
  const Instance& instance = context.terrain.instance;
  const Bins& bins = context.bins;
  const double work = budget.left().as_work(kTuning.work_per_group_move) / instance.terminal_count();
  double share =
      std::clamp(kTuning.grouping_work_wanted / (1 + work), kTuning.least_grouping_share, kTuning.most_grouping_share);
  if (start == CycleStart::kGuided) share *= kTuning.guided_grouping;
  share = !reroutes ? 1 : groups_are_exact(instance) ? kTuning.exact_grouping_share : share;
  const auto guided_by = [&](const Guide& guide) {
    return bins.unpack(guide.real(grouped(guide.terrain(), bins, share, groups, budget)));
  };
  if (start == CycleStart::kGuided) return guided_by(*context.guide);
  if (digs(instance.rules)) {
    const auto tree = [&](Budget& part) { return steiner_tree(context, part); };
    const bool follows = start == CycleStart::kAfresh && budget.random.chance(0.5);
    const Design dug = compacted(follows ? known : budget.on_share(reroutes ? kTuning.trench_share : 0, tree));
    groups = Groups();  // Their lengths were measured beside other trenches.
    return guided_by(Guide(instance, dug, context.tree, budget.threads));
  }
  const Design trees = grouped(context.terrain, bins, share, groups, budget);
  const bool bundled = !instance.rules.disjoint && instance.rules.tariff.bulk_cable().capacity >= kTuning.least_bundle;
  if (!reroutes || !bundled || !bins.never_fail()) return bins.unpack(trees);
  const Instance bundles = with_rules(instance, {LoadUnit::kTrees, bins.capacity()}, bins.sizes());
  return bins.unpack(budget.on_share(kTuning.bundle_share,
                                     [&](Budget& part) { return reroute(context.terrain, {bundles}, trees, part); }));
}

}  // namespace

bool groups_are_exact(const Instance& instance) {
  return instance.terminal_count() >= kTuning.terminals_for_exact * instance.network->node_count() &&
         instance.rules.routes_share_nothing() && !digs(instance.rules);
}

CostedDesign run_cycle(const CycleContext& context, CostedDesign known, CycleStart start, Groups& groups,
                       Budget& budget, Gap& gap) {
  const Instance& instance = context.terrain.instance;
  const Network& network = *instance.network;
  const Rules& rules = instance.rules;
  const double edges = std::min<double>(network.edge_count(), 1.0 * kTuning.arcs * network.node_count());
  const bool reroutes = start != CycleStart::kFirst || budget.left().work > kTuning.least_work_to_reroute * edges;
  const bool one_route = rules.has_one_route() && !rules.disjoint;
  const bool exact = groups_are_exact(instance);
  std::optional<Design> fresh;
  if (!one_route && (start != CycleStart::kOnward || (exact && rules.disjoint))) {
    fresh = built_afresh(context, start, known.design, reroutes, groups, budget);
    CostedDesign built = costed(instance, *fresh);
    if ((exact || start == CycleStart::kFirst) && built.cost() > kTuning.near_best * known.cost()) fresh.reset();
    known.keep_cheaper(std::move(built));
    gap.lower_cost(known.cost());
  }
  if (reroutes && !budget.is_used_up()) {
    // A running cost is exact only for whole numbers.
    const double slack = instance.has_whole_costs() ? 1 : 1 + 1e-9;
    const double reheat = start == CycleStart::kOnward ? std::pow(kTuning.most_reheat, budget.random.unit()) : 1;
    const bool guided = start == CycleStart::kGuided;
    const double heat = guided ? kTuning.guided_heat : fresh && exact ? kTuning.polishing_heat : reheat;
    const Level level{instance, heat, guided ? &context.copies : nullptr,
                      [&](double cost) { gap.lower_cost(cost * slack); }};
    known.keep_cheaper(costed(instance, reroute(context.terrain, level, fresh ? *fresh : known.design, budget)));
    gap.lower_cost(known.cost());
  }
  return known;
}

}  // namespace treeroute
