#include "relaxation/level_sets.hpp"

#include <algorithm>
#include <numeric>

#include "graph/disjoint_sets.hpp"
#include "support/pacer.hpp"

namespace treeroute {

// A bucket sort, as heights tend to be spread evenly.
std::vector<int> by_falling_height(const std::vector<double>& heights) {
  const double top = *std::max_element(heights.begin(), heights.end());
  if (top == 0) return {};
  const int buckets = static_cast<int>(heights.size() / 8) + 1;
  const double scale = (buckets - 1) / top;
  const auto bucket = [&](double height) { return static_cast<int>((top - height) * scale); };
  std::vector<int> ends(buckets + 1, 0);
  for (const double height : heights) ends[bucket(height) + 1] += height > 0 ? 1 : 0;
  std::partial_sum(ends.begin(), ends.end(), ends.begin());
  std::vector<int> order(ends.back());
  for (int node = 0; node < static_cast<int>(heights.size()); ++node) {
    if (heights[node] > 0) order[ends[bucket(heights[node])]++] = node;
  }
  const auto higher = [&](int a, int b) { return heights[a] > heights[b]; };
  for (int index = 0, start = 0; index < buckets; start = ends[index++]) {
    const auto first = order.begin() + start;
    const auto last = order.begin() + ends[index];
    if (!std::is_sorted(first, last, higher)) std::sort(first, last, higher);
  }
  return order;
}

WideAmount level_set_gain(const CutProblem& problem, const Ticks& ticks, const std::vector<double>& heights,
                          const Deadline& deadline) {
  if (deadline.expired()) return 0;
  constexpr std::size_t kLookAhead = 8;
  constexpr Amount kNoTerminal = -1;
  const Network& network = problem.network;
  const std::vector<int> order = by_falling_height(heights);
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
    const double height = heights[node];
    Amount demand = demands[node];
    for (const Arc& arc : network.arcs(node)) {
      if (!above[arc.head]) {
        const double descent = height - heights[arc.head];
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
    const double next_height = index + 1 < order.size() ? heights[order[index + 1]] : 0;
    gain += static_cast<WideAmount>(ticks.count(height - next_height)) * copies_above;
  }
  // No arc needs more than most_copies(), so that is the most that its overdraft can have added.
  return overdraft > gain / problem.most_copies() ? 0 : gain - overdraft * problem.most_copies();
}

}  // namespace treeroute
