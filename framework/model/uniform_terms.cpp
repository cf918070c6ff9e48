#include "model/uniform_terms.hpp"

namespace treeroute {

// All edges get the dearest trench. An edge's own price over that one is least at the least load, so its weight is
// scaled by that ratio.
Instance with_uniform_terms(const Instance& instance) {
  constexpr double kRoundingMargin = 1 - 0x1p-48;
  double trench = 0;
  for (int edge = 0; edge < instance.network->edge_count(); ++edge) trench = std::max(trench, instance.trench(edge));
  Instance uniform = instance;
  uniform.edge_terms = nullptr;
  uniform.rules.set_tariff({instance.rules.tariff.cables(), trench, instance.rules.tariff.laying()});
  const double least_price = uniform.rules.tariff.price(0);
  std::vector<WeightedEdge> edges = instance.network->edges();
  for (int edge = 0; edge < instance.network->edge_count(); ++edge) {
    if (instance.built(edge) > 0 || instance.is_sink_edge(edge)) {
      edges[edge].weight = 0;
    } else if (instance.trench(edge) < trench) {
      edges[edge].weight *= instance.price(edge, 0) / least_price * kRoundingMargin;
    }
  }
  uniform.network = std::make_shared<Network>(instance.network->node_count(), std::move(edges));
  return uniform;
}

}  // namespace treeroute
