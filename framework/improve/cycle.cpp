#include "improve/cycle.hpp"

#include <algorithm>

#include "cover/approx_ctr.hpp"
#include "graph/spanning_forest.hpp"
#include "improve/anneal_tree.hpp"
#include "improve/common/excess.hpp"
#include "improve/grouping/lay_out.hpp"
#include "improve/grouping/regroup.hpp"
#include "improve/radial_cycle.hpp"
#include "improve/routing/reroute.hpp"
#include "improve/share_out.hpp"

namespace treeroute {
namespace {

/// The least share of a cycle that its start gets, and the share of rerouting after a start that sees nearly all.
constexpr double kLeastStartShare = 0.15;
constexpr double kPolishingShare = 0.05;
/// Rerouting only polishes such a start, or a tree, so it is this much cooler.
constexpr double kPolishingHeat = 0.4;
/// From the known design it is up to this much hotter, as small instances need to leave their local optimum.
constexpr double kMostReheat = 5;
/// Costs within this factor count as close.
constexpr double kClose = 1.005;
/// Groups with more terminals than this take too long to span.
constexpr double kLargeGroup = 100;

/// The edges that the relaxation buys much of, and those that best keep the network connected.
std::vector<bool> bought_edges(const Terrain& terrain, const std::vector<float>& copies) {
  const Network& network = *terrain.instance.network;
  std::vector<bool> bought(network.edge_count(), false);
  std::vector<Candidate> by_copies;
  for (int node = 0; node < network.node_count(); ++node) {
    for (const Arc& arc : terrain.graph.arcs(node)) {
      by_copies.push_back({-copies[arc.edge], node, arc.head, arc.edge});
      bought[arc.edge] = copies[arc.edge] >= terrain.tuning.first_copies;
    }
  }
  for (const Candidate& edge : minimum_spanning_forest(network.node_count(), std::move(by_copies)))
    bought[edge.label] = true;
  return bought;
}

/// Whether the room that large demands leave in routes, unless they are chosen to fit, costs much on the way to the
/// sink beside the weight of a tree.
bool packs_badly(const Terrain& terrain) {
  const Instance& instance = terrain.instance;
  const Amount routes = std::min<Amount>(instance.rules.tariff.bulk_cable().capacity, 16);
  const Bins bins(instance, routes);
  const double wasted = 1 - static_cast<double>(bins.capacity()) / static_cast<double>(routes) /
                                static_cast<double>(Bins(instance, 1).capacity());
  const double trunks = distance_term(instance, terrain.from_sink) * instance.rules.tariff.bulk_cable().cost;
  return wasted * trunks > terrain.cost_scale * terrain.usual_price * instance.terminal_count() / 4;
}

}  // namespace

CostedDesign from_groups(const Terrain& terrain, Amount group_load, Groups& groups, Budget& budget) {
  // Each far distance must be repaid by this much work, and all of them fit 64 MiB.
  constexpr double kWorkPerDistance = 300;
  constexpr double kMostDistances = 8e6;
  const Instance& instance = terrain.instance;
  const Bins bins(instance, group_load);
  const double affordable = std::min(budget.left().as_work(kWorkPerGroupMove) / kWorkPerDistance, kMostDistances);
  int far = static_cast<int>(std::min(affordable / instance.terminal_count(), terrain.tuning.far_distances));
  if (far <= Terrain::kNeighbours) far = 0;
  const Neighbours farther = terrain.toward_sink(far, budget.threads, budget.must_stop);
  groups = regroup({terrain.neighbours, farther, terrain.gates, bins.sizes(), bins.capacity(), !instance.rules.disjoint,
                    terrain.tuning},
                   bins, std::move(groups), budget);
  return costed(instance, bins.unpack(lay_out(terrain, groups, far, budget)));
}

std::vector<Start> starts_for(const Terrain& terrain) {
  const Instance& instance = terrain.instance;
  const Rules& rules = instance.rules;
  if (has_only_trees(terrain) && can_group_first(instance)) return {Start::kRouteGroups, Start::kTree};
  if (!terrain.can_group) return {Start::kTree};
  if (rules.disjoint || sees_nearly_all(Start::kCopyGroups, instance)) return {Start::kCopyGroups};
  std::vector<Start> starts{Start::kTree};
  if (rules.has_one_route()) return starts;
  if (rules.tariff.cables().size() == 1) {
    long double demand = 0;
    for (const Terminal& terminal : instance.terminals) demand += terminal.demand;
    const bool are_small = rules.demand_per_copy() * instance.terminal_count() <= kLargeGroup * demand;
    starts.insert(are_small && !instance.has_trenches() ? starts.begin() : starts.end(), Start::kCopyGroups);
  }
  if (rules.unit == LoadUnit::kTrees && rules.copy_capacity > 1)
    starts.insert(packs_badly(terrain) ? starts.begin() : starts.end(), Start::kRouteGroups);
  return starts;
}

bool sees_nearly_all(Start start, const Instance& instance) {
  const Rules& rules = instance.rules;
  // A tree needs no packing then.
  if (start == Start::kTree) return rules.unit == LoadUnit::kDemand || rules.has_one_route() || rules.disjoint;
  // Grouping is blind to Steiner nodes, to trenches, and to spare capacity on other groups' copies.
  return start == Start::kCopyGroups && instance.terminal_count() >= 0.9 * instance.network->node_count() &&
         rules.routes_share_nothing() && (rules.disjoint || !instance.has_trenches());
}

bool has_only_trees(const Terrain& terrain) {
  return terrain.instance.rules.disjoint && !terrain.can_group;
}

double work_to_reroute(const Network& network) {
  constexpr double kWorkPerEdge = 400;
  return kWorkPerEdge * std::min<double>(network.edge_count(), 1.0 * Terrain::kArcs * network.node_count());
}

CostedDesign Cycle::run(const Terrain& terrain, const CostedDesign& known, Memory& memory, Budget& budget,
                        Gap& gap) const {
  const Instance& instance = terrain.instance;
  if (has_only_trees(terrain)) {
    CostedDesign found = run_radial_cycle(start, terrain, known, memory.branches, budget);
    gap.lower_cost(found.cost());
    return found;
  }
  const double work = budget.left().as_work(kWorkPerGroupMove);
  const bool polishes = sees_nearly_all(start, instance);
  const Tuning& tuning = terrain.tuning;
  double share = std::min(std::max(tuning.start_work * instance.terminal_count() / (1 + work), kLeastStartShare),
                          tuning.most_start_share);
  if (polishes) share = std::max(tuning.most_start_share, 1 - kPolishingShare);
  if (!reroutes) share = 1;
  CostedDesign found = start == Start::kKnown ? known : budget.on_share(share, [&](Budget& part) {
    if (start == Start::kTree) return anneal_tree(terrain, fresh_tree(instance, known), part);
    if (start == Start::kGuidedTree) return anneal_tree(terrain, {bought_edges(terrain, *copies)}, part);
    return from_groups(terrain, start == Start::kRouteGroups ? 1 : instance.rules.copy_capacity, memory.groups, part);
  });
  if (found.excess > 0) found.keep_cheaper(share_out(terrain, found, budget));
  gap.lower_cost(found.cost());
  if ((share == 1 && start != Start::kKnown) || budget.is_used_up()) return found;

  double heat = polishes || start == Start::kTree || start == Start::kGuidedTree ? kPolishingHeat : 1;
  if (start == Start::kKnown) heat = std::pow(kMostReheat, budget.random.unit());
  const bool is_behind = (is_short || polishes) && found.cost() > kClose * known.cost();
  // A running cost is exact only for whole numbers.
  const double slack = instance.has_whole_costs() ? 1 : 1 + 1e-9;
  const Rerouting rerouting{heat, copies, [&](double cost) { gap.lower_cost(cost * slack); }};
  found.keep_cheaper(checked(instance, reroute(terrain, rerouting, (is_behind ? known : found).design, budget)));
  gap.lower_cost(found.cost());
  return found;
}

}  // namespace treeroute
