#include "relaxation/level_sets.hpp"

#include <algorithm>
#include <numeric>

#include "graph/disjoint_sets.hpp"
#include "support/pacer.hpp"

namespace treeroute {

// A bucket sort, as potentials tend to be spread evenly.
std::vector<int> by_falling_potential(const std::vector<double>& potentials) {
  const double top = *std::max_element(potentials.begin(), potentials.end());
  if (top == 0) return {};
  const int buckets = static_cast<int>(potentials.size() / 8) + 1;
  const double scale = (buckets - 1) / top;
  const auto bucket = [&](double potential) { return static_cast<int>((top - potential) * scale); };
  std::vector<int> ends(buckets + 1, 0);
  for (const double potential : potentials) ends[bucket(potential) + 1] += potential > 0 ? 1 : 0;
  std::partial_sum(ends.begin(), ends.end(), ends.begin());
  std::vector<int> order(ends.back());
  for (int node = 0; node < static_cast<int>(potentials.size()); ++node) {
    if (potentials[node] > 0) order[ends[bucket(potentials[node])]++] = node;
  }
  const auto higher = [&](int a, int b) { return potentials[a] > potentials[b]; };
  for (int index = 0, start = 0; index < buckets; start = ends[index++]) {
    const auto first = order.begin() + start;
    const auto last = order.begin() + ends[index];
    if (!std::is_sorted(first, last, higher)) std::sort(first, last, higher);
  }
  return order;
}

WideAmount level_set_gain(const CutProblem& problem, const Ticks& ticks, const std::vector<double>& potentials,
                          const Deadline& deadline) {
  if (deadline.expired()) return 0;
  constexpr std::size_t kLookAhead = 8;
  constexpr Amount kNoTerminal = -1;
  const Network& network = problem.network;
  const std::vector<int> order = by_falling_potential(potentials);
  DisjointSets components(network.node_count());
  std::vector<bool> above(network.node_count(), false);
  std::vector<Amount> demands(network.node_count(), kNoTerminal);
  for (const auto& [node, demand] : problem.terminals) demands[node] = demand;
  const auto copies = [&](Amount demand) { return demand == kNoTerminal ? 0 : problem.copies(demand); };

  WideAmount gain = 0;
  WideAmount overdraft = 0;
  Amount copies_above = 0;
  Pacer pacer(deadline);
  for (std::size_t index = 0; index < order.size() && !pacer.late(); ++index) {
    if (index + kLookAhead < order.size()) __builtin_prefetch(network.arcs(order[index + kLookAhead]).begin());
    const int node = order[index];
    const double potential = potentials[node];
    Amount demand = demands[node];
    for (const Arc& arc : network.arcs(node)) {
      if (!above[arc.head]) {
        const double descent = potential - potentials[arc.head];
        if (descent > arc.weight) overdraft += ticks.count(descent) - ticks.count(arc.weight);
        continue;
      }
      const int other = components.find(arc.head);
      if (!components.unite(other, node) || demands[other] == kNoTerminal) continue;
      copies_above -= copies(demands[other]);
      demand = std::max<Amount>(demand, 0) + demands[other];
    }
    above[node] = true;
    demands[components.find(node)] = demand;
    copies_above += copies(demand);
    const double next_potential = index + 1 < order.size() ? potentials[order[index + 1]] : 0;
    gain += static_cast<WideAmount>(ticks.count(potential - next_potential)) * copies_above;
  }
  // No arc needs more than most_copies(), so that is the most that its overdraft can have added.
  return overdraft > gain / problem.most_copies() ? 0 : gain - overdraft * problem.most_copies();
}

}  // namespace treeroute
