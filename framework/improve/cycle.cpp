#include "improve/cycle.hpp"

#include <algorithm>

#include "improve/grouping/lay_out.hpp"
#include "improve/grouping/regroup.hpp"
#include "improve/routing/reroute.hpp"
#include "improve/routing/shared_routes.hpp"
#include "improve/tuning.hpp"

namespace treeroute {
namespace {

Instance with_rules(Instance instance, Rules rules, const std::vector<Amount>& demands) {
  instance.rules = std::move(rules);
  for (int terminal = 0; terminal < instance.terminal_count(); ++terminal) {
    instance.terminals[terminal].demand = demands[terminal];
  }
  return instance;
}

/// The instance as one more bulk cable sees it: an edge that the design leaves unused costs a trench as well.
Instance with_trenches(Instance instance, const Design& design) {
  const Network& network = *instance.network;
  std::vector<WeightedEdge> edges;
  edges.reserve(network.edge_count());
  for (int edge = 0; edge < network.edge_count(); ++edge)
    edges.push_back({network.u(edge), network.v(edge), network.weight(edge)});
  const Tariff& tariff = instance.rules.tariff;
  const double discount = tariff.bulk_cable().cost / (tariff.bulk_cable().cost + tariff.trench());
  for (int link = 1; link < design.link_count(); ++link) {
    edges[design.link(link).edge].weight = discount * network.weight(design.link(link).edge);
  }
  instance.network = std::make_shared<Network>(network.node_count(), std::move(edges));
  return instance;
}

/// Runs a step on a share of the budget.
template <class Step>
auto on_share(Budget& budget, double share, Step step) {
  Budget part = budget.stage(share);
  auto result = step(part);
  budget.absorb(part);
  return result;
}

}  // namespace

Cycle::Cycle(const Instance& instance, const ShortestPaths& from_sink, const RootedTree& tree, int threads, Gap& gap)
    : instance_(instance),
      tree_(tree),
      terrain_(instance, from_sink, tree, threads),
      bins_(instance, instance.rules.tariff.bulk_cable().capacity),
      gap_(gap) {}

bool Cycle::groups_are_exact() const {
  const Rules& rules = instance_.rules;
  const bool few_steiner_nodes =
      instance_.terminal_count() >= kTuning.terminals_for_exact * instance_.network->node_count();
  return few_steiner_nodes && rules.routes_share_nothing() && (rules.tariff.trench() == 0 || rules.disjoint);
}

CostedDesign Cycle::run(CostedDesign known, Start start, Budget& budget, int threads, Random& random) const {
  const Network& network = *instance_.network;
  const double edges = std::min<double>(network.edge_count(), 1.0 * kTuning.arcs * network.node_count());
  const bool reroutes = start != kFirst || budget.left().work > kTuning.least_work_to_reroute * edges;
  std::optional<Design> fresh;
  if (start != kOnward || (groups_are_exact() && instance_.rules.disjoint)) {
    fresh = build(start == kAfresh && random.chance(0.5) ? &known.design : nullptr, reroutes, budget, threads, random);
  }
  if (fresh) {
    CostedDesign built = costed(instance_, *fresh);
    if (built.cost() > kTuning.near_best * known.cost()) fresh.reset();
    known.keep_cheaper(std::move(built));
    gap_.lower_cost(known.cost());
  }
  // A running cost is exact only for whole numbers.
  const double slack = instance_.has_whole_costs() ? 1 : 1 + 1e-9;
  const Level level{instance_, nullptr, fresh && groups_are_exact() ? kTuning.polishing_heat : 1,
                    [&](double cost) { gap_.lower_cost(cost * slack); }};
  if (reroutes && !budget.is_used_up()) {
    Design from = fresh ? std::move(*fresh) : known.design;
    known.keep_cheaper(costed(instance_, reroute(terrain_, level, std::move(from), budget, threads, random)));
  }
  gap_.lower_cost(known.cost());
  return known;
}

/// A design made from nothing, but that its trenches may follow those of a known one.
std::optional<Design> Cycle::build(const Design* known, bool reroutes, Budget& budget, int threads,
                                   Random& random) const {
  const Rules& rules = instance_.rules;
  if (rules.unit == LoadUnit::kTrees && rules.route_capacity == kUnlimited && !rules.disjoint) return std::nullopt;
  const bool digs = rules.tariff.trench() > 0 && !rules.disjoint;
  const double share = !reroutes            ? 1
                       : groups_are_exact() ? kTuning.grouping_share_exact
                       : is_dense()         ? kTuning.grouping_share_dense
                                            : kTuning.grouping_share;
  std::optional<Design> design;
  if (digs) {
    design = known != nullptr ? compacted(*known)
                              : steiner_tree(reroutes ? kTuning.trench_share : 0, budget, threads, random);
    const Instance guide = with_trenches(instance_, design.value_or(Design()));
    const ShortestPaths from_sink = shortest_paths(*guide.network, {guide.sink});
    design = grouped(Terrain(guide, from_sink, tree_, threads), share, budget, threads, random);
  } else {
    design = grouped(terrain_, share, budget, threads, random);
  }
  if (reroutes && !digs && !rules.routes_share_nothing() && !rules.disjoint) {
    const Instance bundles = with_rules(instance_, {LoadUnit::kTrees, bins_.capacity()}, bins_.sizes());
    design = on_share(budget, kTuning.bundle_share, [&](Budget& part) {
      return reroute(terrain_, {bundles, &bins_, 1, {}}, std::move(*design), part, threads, random);
    });
  }
  return bins_.unpack(*design);
}

/// The oracle's tree as one route, improved. Nothing if it lacks a terminal.
std::optional<Design> Cycle::steiner_tree(double share, Budget& budget, int threads, Random& random) const {
  Design design(instance_.sink);
  for (int vertex = 1; vertex < tree_.size(); ++vertex) {
    design.add_link(tree_.node(vertex), tree_.parent_edge(vertex), tree_.parent(vertex));
  }
  for (int terminal = 0; terminal < instance_.terminal_count(); ++terminal) {
    const int vertex = tree_.vertex_of(instance_.terminals[terminal].node);
    if (vertex == kNone) return std::nullopt;
    design.add_stop(terminal, vertex);
  }
  design.end_route();
  const Instance steiner = with_rules(instance_, {}, std::vector<Amount>(instance_.terminals.size(), 0));
  return on_share(budget, share, [&](Budget& part) {
    return compacted(reroute(terrain_, {steiner, nullptr, 1, {}}, std::move(design), part, threads, random));
  });
}

/// One route for each group.
Design Cycle::grouped(const Terrain& terrain, double share, Budget& budget, int threads, Random& random) const {
  const double count = instance_.terminal_count();
  const double affordable = share * budget.left().as_work(kTuning.work_per_group_move) / kTuning.work_per_far_distance;
  int far = static_cast<int>(
      std::min(std::min(affordable, kTuning.most_far_distances_in_all) / count, kTuning.most_far_distances));
  if (far <= kTuning.neighbours) far = 0;
  const Groups groups = on_share(budget, share, [&](Budget& part) {
    const Neighbours farther = terrain.toward_sink(far, threads, [&] { return part.must_stop(); });
    const Grouping grouping{terrain.neighbours, farther,          terrain.exits,
                            bins_.sizes(),      bins_.capacity(), !instance_.rules.disjoint};
    return regroup(grouping, bins_, savings(grouping, kTuning.savings_bias, kTuning.savings_reach), part, threads,
                   random);
  });
  return lay_out(terrain, groups, far, budget, threads);
}

}  // namespace treeroute
