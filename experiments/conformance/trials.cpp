#include "conformance/trials.hpp"

#include <algorithm>
#include <numeric>

#include "graph/disjoint_sets.hpp"

namespace treeroute {
namespace {

double trial_weight(Random& random, int style) {
  switch (style) {
    case 0:
      return random.below(3);
    case 1:
      return 1;
    case 2:
      return 0.1 * random.between(1, 30);
    case 3:
      return 1e9 + random.below(4);
    case 4:
      return 1e-7 * (1 + random.unit());
    default:
      return random.between(1, 30);
  }
}

Trial tangled_trial(Random& random) {
  Trial trial;
  const int connected = random.between(2, 16);
  const int style = random.below(7);
  for (int node = 1; node < connected; ++node) {
    trial.edges.push_back({node, random.below(node), trial_weight(random, style)});
  }
  for (int extra = random.below(2 * connected); extra > 0; --extra) {
    trial.edges.push_back({random.below(connected), random.below(connected), trial_weight(random, style)});
  }
  trial.nodes = connected + (random.chance(0.2) ? 3 : 0);
  if (trial.nodes > connected) trial.edges.push_back({connected, connected + 1, trial_weight(random, style)});
  trial.terminals.resize(connected);
  std::iota(trial.terminals.begin(), trial.terminals.end(), 0);
  random.shuffle(trial.terminals);
  trial.terminals.resize(random.between(std::max(2, connected - 8), connected));
  return trial;
}

/// Terminals on a path whose edges are just shorter than the way through a hub, so that hubs are best but overlooked.
Trial hub_trial(Random& random) {
  Trial trial;
  const int terminals = random.between(3, 14);
  const int hubs = random.chance(0.3) ? 1 : random.between(2, 8);
  const int noise = random.pick<int>({0, 0, 5, 30});
  trial.nodes = terminals + hubs;
  for (int node = 0; node < terminals; ++node) {
    trial.terminals.push_back(node);
    if (node > 0) trial.edges.push_back({node - 1, node, 199.0 - random.between(0, noise)});
    for (int spoke = 0; spoke < 2; ++spoke) {
      trial.edges.push_back({node, terminals + random.below(hubs), 100.0 + random.between(0, noise)});
    }
  }
  for (int hub = 1; hub < hubs; ++hub) {
    if (random.chance(0.3)) trial.edges.push_back({terminals + hub, terminals + random.below(hub), 60});
  }
  return trial;
}

}  // namespace

Trial small_trial(Random& random) {
  Trial trial = random.chance(0.35) ? hub_trial(random) : tangled_trial(random);
  trial.edges = Network(trial.nodes, trial.edges).edges();
  return trial;
}

Trial grid_trial(Random& random, int side) {
  Trial trial;
  trial.nodes = side * side;
  for (int node = 0; node < trial.nodes; ++node) {
    if (node % side > 0) trial.edges.push_back({node - 1, node, 1.0 + random.below(100)});
    if (node >= side) trial.edges.push_back({node - side, node, 1.0 + random.below(100)});
    if (node == 0 || node + 1 == trial.nodes || random.chance(0.1)) trial.terminals.push_back(node);
  }
  return trial;
}

double trial_optimum(const Trial& trial) {
  std::vector<WeightedEdge> edges = trial.edges;
  std::sort(edges.begin(), edges.end(), [](const auto& a, const auto& b) { return a.weight < b.weight; });
  std::vector<unsigned> bit(trial.nodes, 1);  // Zero for a terminal, which is never left out.
  for (const int terminal : trial.terminals) bit[terminal] = 0;
  unsigned choices = 1;
  for (unsigned& own : bit) {
    if (own != 0) own = std::exchange(choices, 2 * choices);
  }
  double best = kInfinity;
  for (unsigned left_out = 0; left_out < choices; ++left_out) {
    DisjointSets components(trial.nodes);
    int pieces = trial.nodes - __builtin_popcount(left_out);
    double cost = 0;
    for (const auto& [u, v, weight] : edges) {
      if (((bit[u] | bit[v]) & left_out) != 0 || !components.unite(u, v)) continue;
      cost += weight;
      --pieces;
    }
    if (pieces == 1) best = std::min(best, cost);
  }
  return best;
}

bool is_askable(const Trial& trial) {
  DisjointSets components(trial.nodes, trial.edges);
  const auto joined = [&](int node) { return components.find(node) == components.find(trial.terminals.front()); };
  return trial.terminals.size() >= 2 && std::all_of(trial.terminals.begin(), trial.terminals.end(), joined);
}

}  // namespace treeroute
