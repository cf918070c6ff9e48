#include "improve/guide.hpp"

#include "graph/spanning_forest.hpp"
#include "improve/common/tuning.hpp"

namespace treeroute {
namespace {

std::vector<WeightedEdge> bought_edges(const Network& network, const std::vector<float>& copies) {
  std::vector<WeightedEdge> edges;
  std::vector<Candidate> by_copies;
  for (int edge = 0; edge < network.edge_count(); ++edge) {
    by_copies.push_back({-copies[edge], network.u(edge), network.v(edge), edge});
    if (copies[edge] >= kTuning.first_copies) edges.push_back({network.u(edge), network.v(edge), network.weight(edge)});
  }
  for (const auto& [rank, u, v, edge] : minimum_spanning_forest(network.node_count(), std::move(by_copies)))
    edges.push_back({u, v, network.weight(edge)});
  return edges;
}

std::vector<WeightedEdge> beside_trenches(const Instance& instance, const Design& dug) {
  std::vector<WeightedEdge> edges = instance.network->edges();
  const double cable = instance.rules.tariff.bulk_cable().cost;
  const double discount = cable / (cable + kTuning.trench_felt * instance.rules.tariff.trench());
  for (int link = 1; link < dug.link_count(); ++link)
    edges[dug.link(link).edge].weight = discount * instance.network->weight(dug.link(link).edge);
  return edges;
}

Instance on_edges(Instance instance, std::vector<WeightedEdge> edges) {
  instance.network = std::make_shared<Network>(instance.network->node_count(), std::move(edges));
  return instance;
}

}  // namespace

Guide::Guide(const Instance& instance, const std::vector<float>& copies, int threads)
    : Guide(instance, bought_edges(*instance.network, copies), RootedTree(*instance.network, {}, instance.sink),
            threads) {}

Guide::Guide(const Instance& instance, const Design& dug, const RootedTree& tree, int threads)
    : Guide(instance, beside_trenches(instance, dug), tree, threads) {}

Guide::Guide(const Instance& instance, std::vector<WeightedEdge> edges, const RootedTree& tree, int threads)
    : network_(*instance.network),
      instance_(on_edges(instance, std::move(edges))),
      from_sink_(shortest_paths(*instance_.network, {instance.sink})),
      terrain_(instance_, from_sink_, tree, threads) {}

Design Guide::real(const Design& design) const {
  Design real(instance_.sink);
  std::vector<int> same{Design::kRoot};
  for (int link = 1; link < design.link_count(); ++link) {
    const auto [node, edge, next] = design.link(link);
    same.push_back(real.add_link(node, network_.find_edge(node, design.link(next).node), next));
  }
  real.copy_routes(design, same);
  return real;
}

}  // namespace treeroute
