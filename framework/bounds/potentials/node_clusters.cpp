#include "bounds/potentials/node_clusters.hpp"

#include <algorithm>

#include "graph/disjoint_sets.hpp"
#include "model/network.hpp"

namespace treeroute {

NodeClusters::NodeClusters(int node_count, int root, std::vector<Conductor> edges)
    : node_count_(node_count), parents_(node_count, kNone) {
  for (Conductor& edge : edges) {
    if (edge.u == root) edge.u = kNone;
    if (edge.v == root) edge.v = kNone;
  }
  int levels = 0;
  for (int first = 0, next = 0; first < size(); first = next, ++levels) {
    steps_.resize(next = size(), 0);
    for (const Conductor& edge : edges) {
      if (edge.u != kNone) steps_[edge.u] += edge.conductance;
      if (edge.v != kNone) steps_[edge.v] += edge.conductance;
    }
    add_level(first, edges);
  }
  // The levels share one step, which would just remove a cluster's surplus if its neighbours stood still.
  for (float& step : steps_) step = step > 0 ? 1 / (step * static_cast<float>(levels + 1)) : 0;
}

void NodeClusters::add_level(int first, std::vector<Conductor>& edges) {
  const int count = size() - first;
  std::vector<int> partners(count, kNone);
  std::vector<float> best(count, 0);
  const auto propose = [&](int item, int partner, float conductance) {
    if (conductance <= best[item]) return;
    best[item] = conductance;
    partners[item] = partner;
  };
  for (const auto& [u, v, conductance] : edges) {
    if (u == kNone || v == kNone) continue;
    propose(u - first, v - first, conductance);
    propose(v - first, u - first, conductance);
  }
  DisjointSets clusters(count);
  for (int item = 0; item < count; ++item) {
    if (partners[item] != kNone) clusters.unite(item, partners[item]);
  }
  int next = size();
  for (int item = 0; item < count; ++item) {
    if (partners[item] == kNone) continue;
    int& cluster = parents_[first + clusters.find(item)];
    if (cluster == kNone) cluster = next++;
    parents_[first + item] = cluster;
  }
  parents_.resize(next, kNone);
  for (Conductor& edge : edges) {
    if (edge.u != kNone) edge.u = parents_[edge.u];
    if (edge.v != kNone) edge.v = parents_[edge.v];
  }
  edges.erase(std::remove_if(edges.begin(), edges.end(), [](const Conductor& e) { return e.u == e.v; }), edges.end());
}

void NodeClusters::surplus_to_rise(std::vector<float>& values) const {
  std::fill(values.begin() + node_count_, values.end(), 0);
  for (int item = 0; item < size(); ++item) {
    if (parents_[item] != kNone) values[parents_[item]] += values[item];
  }
  for (int item = size() - 1; item >= 0; --item) {
    values[item] = steps_[item] * values[item] + (parents_[item] != kNone ? values[parents_[item]] : 0);
  }
}

}  // namespace treeroute
