#include "local/tree_maker.hpp"

#include <cmath>

#include "common/path.hpp"
#include "local/tuning.hpp"
#include "steiner/finish.hpp"
#include "steiner/moves/moves.hpp"

namespace treeroute {

template <class Weight>
Network TreeMaker::reweighted(Weight weight) const {
  std::vector<WeightedEdge> edges(network_.edge_count());
  for (int edge = 0; edge < network_.edge_count(); ++edge) {
    edges[edge] = {network_.u(edge), network_.v(edge), std::min(weight(edge), kMaxExactCost)};
  }
  return {network_.node_count(), std::move(edges)};
}

// Noise by node moves all edges of a node together, which suits graphs whose trees differ by the nodes that they use.
Network TreeMaker::noisy(double least, double most) {
  const double amplitude = most * std::pow(least / most, random_.unit());
  const bool by_node = random_.chance(0.5);
  std::vector<double> factors(by_node ? network_.node_count() : network_.edge_count());
  for (double& factor : factors) factor = 1 + amplitude * random_.unit();
  return reweighted([&](int edge) {
    return network_.weight(edge) * (by_node ? factors[network_.u(edge)] * factors[network_.v(edge)] : factors[edge]);
  });
}

WeighedTree TreeMaker::polish(const std::vector<int>& edges) {
  std::vector<int> tree = finish_tree(network_, edges, terminals_);
  descend(network_, terminals_, tree, kLocalTuning.most_rounds, random_, deadline_);
  const double cost = network_.weight_of(tree);
  return {std::move(tree), cost};
}

WeighedTree TreeMaker::rounded(const std::vector<double>& usage) {
  if (deadline_.expired()) return {};
  const Network guide = reweighted(
      [&](int edge) { return network_.weight(edge) * std::max(kLocalTuning.favoured_share, 1 - usage[edge]); });
  const auto tree = path_tree(guide, terminals_, random_.pick(terminals_), deadline_);
  return tree ? polish(*tree) : WeighedTree();
}

WeighedTree TreeMaker::along(const std::vector<int>& favoured) {
  std::vector<double> usage(network_.edge_count(), 0);
  for (const int edge : favoured) usage[edge] = 1;
  return rounded(usage);
}

WeighedTree TreeMaker::along(const SteinerAscent& ascent, int root) {
  if (deadline_.expired()) return {};

  std::vector<bool> reached(network_.node_count(), false);
  std::vector<int> pending = terminals_;
  for (const int terminal : terminals_) reached[terminal] = true;
  std::vector<int> favoured;
  while (!pending.empty()) {
    const int node = pending.back();
    pending.pop_back();
    for (const Arc& arc : network_.arcs(node)) {
      if (node == root || ascent.reduced_costs[arc_from(node, arc)] > 0) continue;
      favoured.push_back(arc.edge);
      if (!reached[arc.head]) pending.push_back(arc.head);
      reached[arc.head] = true;
    }
  }
  return along(favoured);
}

WeighedTree TreeMaker::fresh() {
  if (deadline_.expired()) return {};
  const Network guide = noisy(kLocalTuning.least_fresh_noise, kLocalTuning.most_fresh_noise);
  auto tree = path_tree(guide, terminals_, random_.pick(terminals_), deadline_);
  if (!tree) return {};
  descend(guide, terminals_, *tree, kLocalTuning.noisy_rounds, random_, deadline_);
  return polish(*tree);
}

WeighedTree TreeMaker::shaken(const WeighedTree& tree) {
  if (deadline_.expired()) return {};
  const Network guide = noisy(kLocalTuning.least_shaking_noise, kLocalTuning.most_shaking_noise);
  std::vector<int> moved = finish_tree(guide, tree.edges, terminals_);
  descend(guide, terminals_, moved, kLocalTuning.noisy_rounds, random_, deadline_);
  return polish(moved);
}

}  // namespace treeroute
