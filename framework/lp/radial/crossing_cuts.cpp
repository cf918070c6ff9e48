#include <map>

#include "lp/radial/cuts.hpp"
#include "lp/radial/tuning.hpp"

namespace treeroute {
namespace {

double edge_value(const LoadSupport& support, int edge) {
  return support.arc_values[2 * static_cast<std::size_t>(edge)] +
         support.arc_values[2 * static_cast<std::size_t>(edge) + 1];
}

/// At most one is used of an edge and the arcs from one node that cross it. These are Fischetti and Pisinger's cliques.
void separate_fans(RadialSeparation& separation, int edge, const std::vector<int>& crossed) {
  const std::vector<double>& values = separation.support.arc_values;
  std::map<int, double> fans;
  for (const int other : crossed) {
    for (const int arc : {2 * other, 2 * other + 1}) {
      if (values[arc] > 0) fans[arc_tail(separation.columns.network(), arc)] += values[arc];
    }
  }
  const auto coefficient = [&](const LoadColumns::Load& load) {
    return std::binary_search(crossed.begin(), crossed.end(), load.arc / 2) ? -1 : 0;
  };
  for (const auto& [node, value] : fans) {
    if (value + edge_value(separation.support, edge) > 1 + kRadialTuning.least_violation)
      separation.rows.push_back(separation.row(-1).add_edge(edge, -1).add_leaving(node, coefficient).take());
  }
}

/// Lays the edges one by one. Where one makes a crossing, as few edges as make one are not all used.
void separate_least_sets(RadialSeparation& separation, const std::vector<int>& edges, Crossings& crossings) {
  std::vector<int> laid;
  for (const int edge : edges) {
    if (crossings.added_by(edge) <= 0) {
      crossings.lay(edge);
      laid.push_back(edge);
      continue;
    }
    LoadRow row = separation.row(0).add_edge(edge, -1);
    std::vector<int> spared;
    for (const int other : laid) {
      crossings.lift(other);
      if (crossings.added_by(edge) > 0) {
        spared.push_back(other);
      } else {
        crossings.lay(other);
        row.add_edge(other, -1);
      }
    }
    separation.rows.emplace_back(row.take()).least = -static_cast<double>(laid.size() - spared.size());
    for (const int other : spared) crossings.lay(other);
  }
  for (const int edge : laid) crossings.lift(edge);
}

}  // namespace

void separate_crossings(RadialSeparation& separation, Crossings& crossings) {
  std::vector<int> mostly_used;
  for (int edge = 0; edge < separation.columns.network().edge_count(); ++edge) {
    const double value = edge_value(separation.support, edge);
    if (value > 0) separate_fans(separation, edge, crossings.conflicts().of(edge).crossed);
    if (value > 0.5) mostly_used.push_back(edge);
  }
  separate_least_sets(separation, mostly_used, crossings);
}

}  // namespace treeroute
