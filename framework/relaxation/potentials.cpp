#include "relaxation/potentials.hpp"

#include <algorithm>

#include "graph/min_heap.hpp"
#include "relaxation/level_sets.hpp"
#include "support/pacer.hpp"

namespace treeroute {
namespace {

/// The slope of a guess rises from 0 to 1 as the copies that pass a level, over the tree's arcs there, go from the
/// first number to the second. Trees are unevenly loaded, so some arcs are full long before all are.
constexpr double kFlatBelowFill = 0.2;
constexpr double kSteepAboveFill = 1;
/// The second where routes share no copies, as a route cannot fill the arcs on which it is still collecting.
constexpr double kSteepAboveOwnFill = 0.8;
/// The guess's tree is the cheapest way down under a potential of this slope.
constexpr double kGuessedTreeSlope = 0.5;

/// The lower neighbour that a node's arc of the guessed tree leads to, or kNone if zero weights leave it none.
int step_down(const Network& network, const std::vector<double>& distances, int node) {
  int best = kNone;
  double least = kInfinity;
  for (const Arc& arc : network.arcs(node)) {
    const double descent = distances[node] - distances[arc.head];
    if (descent <= 0 || arc.weight - kGuessedTreeSlope * descent >= least) continue;
    least = arc.weight - kGuessedTreeSlope * descent;
    best = arc.head;
  }
  return best;
}

}  // namespace

std::vector<double> distance_potentials(const Ticks& ticks, const ShortestPaths& from_root) {
  std::vector<double> potentials;
  potentials.reserve(from_root.size());
  for (const PathLabel& label : from_root) potentials.push_back(ticks.floor(std::min(label.distance, ticks.horizon())));
  return potentials;
}

double shortest_paths_weight(const CutProblem& problem, const ShortestPaths& from_root, const Deadline& deadline) {
  std::vector<bool> seen(from_root.size(), false);
  seen[problem.root] = true;
  Pacer pacer(deadline);
  double weight = 0;
  for (const Terminal& terminal : problem.terminals) {
    int node = terminal.node;
    for (; !seen[node]; node = problem.network.opposite(from_root[node].edge, node)) {
      if (pacer.late()) return weight;
      seen[node] = true;
    }
    weight += from_root[terminal.node].distance - from_root[node].distance;
  }
  return weight;
}

std::vector<double> guess_potentials(const CutProblem& problem, const Ticks& ticks, const ShortestPaths& from_root,
                                     const Deadline& deadline) {
  const Network& network = problem.network;
  const std::vector<double> distances = distance_potentials(ticks, from_root);
  const std::vector<int> order = by_falling_potential(distances);
  // By node: the tree's arcs that enter it, or kNone while the tree does not hold it.
  std::vector<int> entering(network.node_count(), kNone);
  // Each node's demand in copies, then the rise from the next level to its own, and at last its potential.
  std::vector<double> potentials(network.node_count(), 0);
  for (const auto& [node, demand] : problem.terminals) {
    entering[node] = 0;
    potentials[node] = problem.fill(demand);
  }
  const double steep = problem.single_routes ? kSteepAboveOwnFill : kSteepAboveFill;
  double passing = 0;
  int tree_arcs = 0;
  Pacer pacer(deadline);
  for (std::size_t index = 0; index < order.size() && !pacer.late(); ++index) {
    const int node = order[index];
    if (entering[node] != kNone) {
      passing += potentials[node];
      tree_arcs += 1 - entering[node];
      int below = step_down(network, distances, node);
      if (below == kNone) below = network.opposite(from_root[node].edge, node);
      entering[below] = std::max(entering[below], 0) + 1;
    }
    const double slope = (passing / std::max(tree_arcs, 1) - kFlatBelowFill) / (steep - kFlatBelowFill);
    const double next_level = index + 1 < order.size() ? distances[order[index + 1]] : 0;
    potentials[node] = std::clamp(slope, 0.0, 1.0) * (distances[node] - next_level);
  }
  double potential = 0;
  for (const Terminal& terminal : problem.terminals) {
    if (distances[terminal.node] == 0) potentials[terminal.node] = 0;
  }
  for (auto node = order.rbegin(); node != order.rend(); ++node) potentials[*node] = potential += potentials[*node];
  return potentials;
}

std::vector<double> fit_potentials(const CutProblem& problem, const Ticks& ticks, std::vector<double> potentials,
                                   const std::vector<double>& room, const Deadline& deadline) {
  const Network& network = problem.network;
  for (double& potential : potentials)
    potential = potential > 0 ? ticks.floor(std::min(potential, ticks.horizon())) : 0;
  potentials[problem.root] = 0;
  MinHeap lowered;
  const auto lower_neighbours = [&](int node) {
    for (const Arc& arc : network.arcs(node)) {
      const double most = potentials[node] + room[arc_from(node, arc) ^ 1];
      if (most < potentials[arc.head]) lowered.push(potentials[arc.head] = most, arc.head);
    }
  };
  Pacer pacer(deadline);
  for (int node = 0; node < network.node_count() && !pacer.late(); ++node) lower_neighbours(node);
  while (!lowered.empty() && !pacer.late()) {
    const auto [potential, node] = lowered.pop();
    if (potential == potentials[node]) lower_neighbours(node);
  }
  if (pacer.late(0)) std::fill(potentials.begin(), potentials.end(), 0);
  return potentials;
}

}  // namespace treeroute
