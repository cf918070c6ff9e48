#include "engine/prizes.hpp"

#include "graph/prize_tree.hpp"

namespace treeroute {

PrizeChoice::PrizeChoice(Algorithm algorithm, const Instance& instance, const Instance& uniform, const CoverPlan& plan,
                         const ShortestPaths& from_sink)
    : instance_(instance), terms_(certificate_terms(algorithm, uniform, plan, from_sink)) {
  // With prices, which have no ratio, a tree costs the least price and the distances that of the largest cable.
  const Tariff& tariff = uniform.rules.tariff;
  const double tree_price = terms_.tree_factor * tariff.price(0);
  const double distance_price = terms_.distance_factor * tariff.cable_price(tariff.largest_capacity());
  long double demand_distance = 0;
  for (const auto& [node, demand] : instance.terminals) demand_distance += demand * from_sink[node].distance;

  // A terminal first pays for its share of the distances out of its prize.
  std::vector<double> prizes(uniform.network->node_count(), 0);
  long double paid = 0;
  for (int terminal = 0; terminal < instance.terminal_count(); ++terminal) {
    const auto [node, demand] = instance.terminals[terminal];
    const long double share = demand_distance > 0 ? demand * from_sink[node].distance / demand_distance : 0;
    const double toll =
        std::min(instance.prize(terminal), static_cast<double>(distance_price * terms_.distance * share));
    paid += toll;
    prizes[node] = instance.prize(terminal) > toll ? (instance.prize(terminal) - toll) / tree_price : 0;
  }

  const std::vector<WeightedEdge> edges = uniform.network->edges();
  const GrownTree grown = grow_prize_tree(edges, prizes, instance.sink);
  most_certificate_ = static_cast<double>(2 * tree_price * grown.dual + paid);
  std::vector<bool> is_served(prizes.size(), false);
  for (const GrownTree::Step& step : best_subtree(grown, edges, prizes)) {
    tree_.edges.push_back(step.edge);
    is_served[step.node] = prizes[step.node] > 0;
  }
  tree_.cost = uniform.network->weight_of(tree_.edges);
  std::vector<bool> kept;
  kept.reserve(instance.terminals.size());
  for (const Terminal& terminal : instance.terminals) kept.push_back(is_served[terminal.node]);
  served_.emplace(instance, kept);
}

CheckedTree PrizeChoice::lighter(CheckedTree tree) const {
  return tree.cost <= tree_.cost ? std::move(tree) : CheckedTree(tree_);
}

FirstDesign PrizeChoice::in_whole(FirstDesign first) const {
  // The growth rounds each edge, so this allows more than other checks do.
  constexpr double kTolerance = 1e-7;
  first.costed = checked(instance_, served_->in_whole(std::move(first.costed.design)));
  if (!first.certificate) return first;
  *first.certificate += served_->forgone();
  first.guarantee = 2 * terms_.tree_factor + terms_.distance_factor;
  if (*first.certificate > most_certificate_ * (1 + kTolerance))
    throw RunError("internal error: the certificate of the prize-collecting tree fails");
  return first;
}

}  // namespace treeroute
