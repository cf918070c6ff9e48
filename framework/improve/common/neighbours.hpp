#pragma once

#include <functional>

#include "improve/common/lists.hpp"
#include "improve/common/search_graph.hpp"
#include "model/instance.hpp"

namespace treeroute {

/// A terminal near another, and the length of a path between the two.
struct Neighbour {
  int terminal;
  float length;
};
/// Each terminal's neighbours, nearest first.
using Neighbours = Lists<Neighbour>;

/// Joins the terminals whose anchors' Voronoi regions touch, by the shortest path that crosses from one to the other.
/// If `alone`, a region is only its terminal, and so a path one edge.
Neighbours touching_terminals(const Instance& instance, const SearchGraph& graph, const std::vector<int>& anchors,
                              bool alone);

/// For each terminal, the `count` others that are least in their distance by steps plus `pull` times their gate. Its
/// two longest steps follow, as they lead out of a cluster. Once it must stop, the lists stay empty.
Neighbours nearest_terminals(const Neighbours& steps, const std::vector<double>& gates, double pull, int count,
                             int threads, const std::function<bool()>& must_stop);

}  // namespace treeroute
