#include "relaxation/contraction.hpp"

#include "graph/disjoint_sets.hpp"
#include "relaxation/ticks.hpp"

namespace treeroute {
namespace {

/// A sum that is not above the true one, and is a legal weight.
double chain_weight(double first, double second) {
  const double sum = first + second;
  const bool rounded_up = sum - std::max(first, second) > std::min(first, second);
  return std::min(kMaxExactCost, rounded_up ? std::nextafter(sum, 0.0) : sum);
}

/// By node: the number of its arcs that do not lead into a dead end, or 0 if it lies in one.
std::vector<int> live_degrees(const Network& network, const std::vector<bool>& needed) {
  std::vector<int> degrees(network.node_count());
  std::vector<int> ends;
  for (int node = 0; node < network.node_count(); ++node) {
    degrees[node] = network.arcs(node).size();
    if (degrees[node] == 1 && !needed[node]) ends.push_back(node);
  }
  while (!ends.empty()) {
    const int node = ends.back();
    ends.pop_back();
    degrees[node] = 0;
    for (const Arc& arc : network.arcs(node)) {
      if (degrees[arc.head] > 0 && --degrees[arc.head] == 1 && !needed[arc.head]) ends.push_back(arc.head);
    }
  }
  return degrees;
}

/// Follows a chain from a junction. Returns the junction at its other end, as the head of an arc of the chain's weight,
/// and lists its edges.
Arc follow_chain(const Network& network, const std::vector<int>& degrees, const std::vector<bool>& junction, Arc chain,
                 std::vector<int>& edges) {
  for (edges.assign(1, chain.edge); !junction[chain.head]; edges.push_back(chain.edge)) {
    for (const Arc& next : network.arcs(chain.head)) {
      if (next.edge == chain.edge || degrees[next.head] == 0) continue;
      chain = {next.head, next.edge, chain_weight(chain.weight, next.weight)};
      break;
    }
  }
  return chain;
}

}  // namespace

Contraction::Contraction(const CutProblem& original, const ShortestPaths& from_root) : original_paths_(from_root) {
  const Network& network = original.network;
  std::vector<bool> junction(network.node_count(), false);
  junction[original.root] = true;
  for (const Terminal& terminal : original.terminals) junction[terminal.node] = true;
  const std::vector<int> degrees = live_degrees(network, junction);
  for (int node = 0; node < network.node_count(); ++node) junction[node] = junction[node] || degrees[node] > 2;

  std::vector<WeightedEdge> edges;
  std::vector<int> chain_of(network.edge_count(), kNone);
  std::vector<int> passed;
  DisjointSets merged(network.node_count());
  for (int node = 0; node < network.node_count(); ++node) {
    if (!junction[node]) continue;
    for (const Arc& arc : network.arcs(node)) {
      if (degrees[arc.head] == 0) continue;
      const Arc chain = follow_chain(network, degrees, junction, arc, passed);
      if (node >= chain.head) continue;
      for (const int edge : passed) chain_of[edge] = chain.weight == 0 ? kWeightless : static_cast<int>(edges.size());
      if (chain.weight == 0) {
        merged.unite(node, chain.head);
      } else {
        edges.push_back({node, chain.head, chain.weight});
      }
    }
  }

  // A copy that is hardly smaller would only take time and memory.
  if (edges.size() > 0.97 * network.edge_count()) {
    problem_ = std::make_unique<CutProblem>(original);
    return;
  }

  std::vector<int> numbers(network.node_count(), kNone);
  int count = 0;
  const auto number = [&](int node) {
    int& known = numbers[merged.find(node)];
    return known == kNone ? known = count++ : known;
  };
  const int root = number(original.root);
  for (WeightedEdge& edge : edges) edge = {number(edge.u), number(edge.v), edge.weight};
  // A terminal that is not merged with the root has an edge, and so a number.
  std::vector<Terminal> terminals;
  std::vector<int> position(count, kNone);
  for (const auto& [node, demand] : original.terminals) {
    const int image = numbers[node] = number(node);
    if (image == root) continue;
    if (position[image] == kNone) {
      position[image] = static_cast<int>(terminals.size());
      terminals.push_back({image, 0});
    }
    terminals[position[image]].demand += demand;
  }
  // Of parallel chains only the lightest is kept.
  std::vector<int> kept;
  edge_of_chain_.assign(edges.size(), kNone);
  chains_ = edges;
  network_ = std::make_unique<Network>(count, std::move(edges), &kept);
  for (int edge = 0; edge < network_->edge_count(); ++edge) edge_of_chain_[kept[edge]] = edge;
  numbers[original.root] = root;
  chain_of_ = std::move(chain_of);
  node_images_ = std::move(numbers);
  own_paths_ = shortest_paths(*network_, {root});
  problem_ = std::make_unique<CutProblem>(
      CutProblem{*network_, root, std::move(terminals), original.capacity, original.trench, original.scale});
}

std::vector<float> Contraction::spread(std::vector<float> copies) const {
  if (!network_) return copies;
  std::vector<float> spread;
  spread.reserve(chain_of_.size());
  for (const int chain : chain_of_) {
    const int edge = chain >= 0 ? edge_of_chain_[chain] : kNone;
    spread.push_back(edge != kNone ? copies[edge] : chain == kWeightless ? 1.0F : 0.0F);
  }
  return spread;
}

std::vector<double> Contraction::gather(std::vector<double> values) const {
  if (!network_) return values;
  std::vector<long double> sums(chains_.size(), 0);
  for (std::size_t edge = 0; edge < values.size(); ++edge) {
    if (chain_of_[edge] >= 0) sums[chain_of_[edge]] += values[edge];
  }
  std::vector<double> least(network_->edge_count(), kInfinity);
  for (std::size_t chain = 0; chain < chains_.size(); ++chain) {
    const int edge = network_->find_edge(chains_[chain].u, chains_[chain].v);
    if (edge != kNone) least[edge] = std::min(least[edge], static_cast<double>(sums[chain]));
  }
  return least;
}

}  // namespace treeroute
