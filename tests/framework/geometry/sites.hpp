#pragma once

#include <numeric>

#include "support/solving.hpp"
#include "verify/site_rules.hpp"
#include "verify/verifier.hpp"

namespace treeroute::test {

/// The complete graph of a site's places, with the sink at the first and a terminal of demand 1 at each other.
inline Instance instance_on(Site site, Rules rules = {}) {
  const int nodes = static_cast<int>(site.places.size());
  std::vector<WeightedEdge> edges;
  std::vector<Terminal> terminals;
  for (int u = 0; u < nodes; ++u) {
    if (u > 0) terminals.push_back({u, 1});
    for (int v = u + 1; v < nodes; ++v) {
      edges.push_back({u, v, std::hypot(site.places[u].x - site.places[v].x, site.places[u].y - site.places[v].y)});
    }
  }
  Instance instance = make_instance(nodes, edges, terminals, std::move(rules));
  instance.site = std::make_shared<const Site>(std::move(site));
  return instance;
}

inline std::vector<int> every_edge(const Instance& instance) {
  std::vector<int> edges(instance.network->edge_count());
  std::iota(edges.begin(), edges.end(), 0);
  return edges;
}

/// What one of the verifier's checks of a site says, or "".
inline std::string site_fault(decltype(verify_uncrossed) check, const Instance& instance,
                              const std::vector<int>& edges) {
  try {
    check(instance, edges);
  } catch (const Fault& fault) {
    return fault.what();
  }
  return "";
}

}  // namespace treeroute::test
