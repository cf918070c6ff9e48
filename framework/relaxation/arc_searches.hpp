#pragma once

#include <optional>

#include "graph/min_heap.hpp"
#include "relaxation/cut_problem.hpp"
#include "support/pacer.hpp"

namespace treeroute {

// In both searches, length(arc, weight) gives the length of an arc from its number and its edge's weight.

/// Each node's distance from the nearest source, but at most `limit`. The deadline lowers the limit to what is reached.
template <class Length>
std::vector<double> arc_distances(const Network& network, const std::vector<int>& sources, double limit,
                                  const Deadline& deadline, Length length) {
  std::vector<double> distances(network.node_count(), limit);
  MinHeap heap;
  for (const int source : sources) heap.push(distances[source] = 0, source);
  for (Pacer pacer(deadline); !heap.empty();) {
    const auto [distance, node] = heap.pop();
    if (distance > distances[node]) continue;
    if (pacer.late(network.arcs(node).size())) {
      for (double& other : distances) other = std::min(other, distance);
      break;
    }
    for (const Arc& arc : network.arcs(node)) {
      const double through = distance + length(arc_from(node, arc), arc.weight);
      if (through < distances[arc.head]) heap.push(distances[arc.head] = through, arc.head);
    }
  }
  return distances;
}

/// The arcs of a tree that leads distinct terminals to the root, by Takahashi and Matsuyama's heuristic: the nearest
/// terminal joins next. Nothing if a terminal has no path of finite length, or if the deadline or the limit on arcs
/// scanned is reached. The search is usually near-linear, but can be quadratic.
template <class Length>
std::optional<std::vector<int>> grow_arborescence(const Network& network, const std::vector<int>& terminals, int root,
                                                  const Deadline& deadline, Length length,
                                                  std::int64_t work_limit = std::numeric_limits<std::int64_t>::max()) {
  std::vector<bool> waiting(network.node_count(), false);
  for (const int terminal : terminals) waiting[terminal] = true;
  std::vector<double> distances(network.node_count(), kInfinity);
  std::vector<int> first_arc(network.node_count(), kNone);
  std::vector<int> arcs;
  // One search serves throughout: each path that joins the tree goes back on the heap at distance 0.
  MinHeap heap;
  heap.push(distances[root] = 0, root);
  Pacer pacer(deadline);
  for (std::size_t left = terminals.size(); left > 0;) {
    if (heap.empty()) return std::nullopt;
    const auto [distance, node] = heap.pop();
    if (distance > distances[node]) continue;
    const int degree = network.arcs(node).size();
    if ((work_limit -= degree) < 0 || pacer.late(degree)) return std::nullopt;
    if (waiting[node]) {
      waiting[node] = false;
      --left;
      for (int step = node; first_arc[step] != kNone; step = arc_head(network, arcs.back())) {
        arcs.push_back(first_arc[step]);
        first_arc[step] = kNone;
        if (distances[step] > 0) heap.push(distances[step] = 0, step);
      }
      if (distance > 0) continue;
    }
    for (const Arc& arc : network.arcs(node)) {
      const int inward = arc_from(node, arc) ^ 1;
      const double through = distance + length(inward, arc.weight);
      if (through >= distances[arc.head]) continue;
      first_arc[arc.head] = inward;
      heap.push(distances[arc.head] = through, arc.head);
    }
  }
  return arcs;
}

}  // namespace treeroute
