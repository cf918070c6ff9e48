#include "bounds/layered_bound.hpp"

#include <algorithm>

#include "graph/rooted_tree.hpp"
#include "relaxation/arc_searches.hpp"
#include "relaxation/dual_ascent.hpp"

namespace treeroute {
namespace {

/// A sample counts demand in so many parts of its quantum.
constexpr Amount kQuantumParts = 1024;
/// The weights that the ascents share are sums of at most some thousand rounded terms. This covers their error.
constexpr double kRoundingMargin = 1 - 1e-11;
constexpr int kMostSamples = 4096;
/// Few samples charge any one arc, so each may take this multiple of its share of the slack, while that lasts.
constexpr double kSlackShare = 2;
/// Smaller prices would lose digits.
constexpr double kLeastRent = 1e-100;

ConcaveFloor floor_for(const Instance& instance, const CutProblem& unit) {
  return concave_floor(instance.rules.tariff, unit.capacity, unit.total_demand());
}

/// Moves the terminals out of the dead ends, and returns the least that those cost: each edge must carry all the demand
/// beyond it.
double fold_dead_ends(const Instance& instance, const ShortestPaths& from_sink, CutProblem& problem) {
  constexpr Amount kNoTerminal = -1;
  const Network& network = problem.network;
  std::vector<Amount> demands(network.node_count(), kNoTerminal);
  for (const auto& [node, demand] : problem.terminals) demands[node] = demand;
  std::vector<int> degrees(network.node_count());
  for (int node = 0; node < network.node_count(); ++node) degrees[node] = network.arcs(node).size();
  long double cost = 0;
  for (int start = 0; start < network.node_count(); ++start) {
    for (int leaf = start; degrees[leaf] == 1 && from_sink[leaf].edge != kNone;) {
      const int edge = from_sink[leaf].edge;
      const int next = network.opposite(edge, leaf);
      degrees[leaf] = 0;
      --degrees[next];
      if (const Amount demand = std::exchange(demands[leaf], kNoTerminal); demand != kNoTerminal) {
        cost += instance.cost(edge, problem.copies(demand));
        demands[next] = std::max<Amount>(demands[next], 0) + demand;
      }
      leaf = next;
    }
  }
  problem.terminals.clear();
  for (int node = 0; node < network.node_count(); ++node) {
    if (demands[node] != kNoTerminal && node != problem.root) problem.terminals.push_back({node, demands[node]});
  }
  return static_cast<double>(cost);
}

/// Lays the demands end to end, cuts them into quanta and deals those out in turn. So each sample is spread evenly.
std::vector<std::vector<Terminal>> deal_samples(const std::vector<Terminal>& terminals, double quantum, int count) {
  std::vector<std::vector<Terminal>> samples(count);
  int sample = 0;
  Amount room = kQuantumParts;
  for (const auto& [node, demand] : terminals) {
    // No sample has use for more than a quantum at one node.
    auto left = static_cast<Amount>(std::min<double>(static_cast<double>(demand) / quantum, count) * kQuantumParts);
    while (left > 0) {
      const Amount part = std::min(left, room);
      std::vector<Terminal>& dealt = samples[sample];
      if (dealt.empty() || dealt.back().node != node) dealt.push_back({node, 0});
      dealt.back().demand += part;
      left -= part;
      if ((room -= part) > 0) continue;
      room = kQuantumParts;
      sample = (sample + 1) % count;
    }
  }
  return samples;
}

}  // namespace

bool LayeredBound::applies(const Instance& instance) {
  return instance.rules.tariff.cables().size() > 1 && !floor_for(instance, with_copies_of(instance, 1)).layers.empty();
}

LayeredBound::LayeredBound(const Instance& instance, const ShortestPaths& from_sink, const Deadline& deadline)
    : folded_(with_copies_of(instance, 1)) {
  floor_ = floor_for(instance, folded_);
  base_ = fold_dead_ends(instance, from_sink, folded_);
  contraction_.emplace(folded_, from_sink);
  if (core().terminals.empty()) return;
  base_ += floor_.last_slope * static_cast<double>(core().capacity) * distance_sum(core(), contraction_->from_root());

  CutProblem steiner = core();
  steiner.capacity = kMaxAmount;
  DualAscent ascent(steiner, Ticks(steiner, contraction_->from_root()));
  ascent.run(kUnlimitedWork, deadline);
  base_ += floor_.fixed * ascent.bound();
  slack_ = ascent.reduced_costs();
  const Network& network = steiner.network;
  std::vector<int> edges =
      grow_arborescence(
          network, steiner.terminal_nodes(), steiner.root, deadline,
          [&](int arc, double weight) { return slack_[arc] == 0 ? weight : kInfinity; }, kUnlimitedWork)
          .value_or(std::vector<int>());
  for (int& edge : edges) edge /= 2;
  for (double& slack : slack_) slack *= floor_.fixed;
  const RootedTree tree(network, edges, steiner.root);
  order_ = steiner.terminals;
  std::stable_sort(order_.begin(), order_.end(), [&](const Terminal& a, const Terminal& b) {
    return tree.vertex_of(a.node) < tree.vertex_of(b.node);
  });
}

/// Quanta below the mean demand would only repeat the same samples.
int LayeredBound::most_samples(const ConcaveFloor::Layer& layer) const {
  const double mean = static_cast<double>(core().total_demand()) / static_cast<double>(order_.size());
  return static_cast<int>(std::clamp<double>(layer.demand / mean, 1, kMostSamples));
}

double LayeredBound::most_ascents() const {
  double count = 0;
  for (const ConcaveFloor::Layer& layer : floor_.layers) count += order_.empty() ? 0 : most_samples(layer);
  return count;
}

double LayeredBound::with_ascents(double ascents, const Deadline& deadline) {
  double bound = base_;
  std::vector<double> slack = slack_;
  if (order_.empty()) return bound * kRoundingMargin;
  // By arc: the part of the price at the least demand that the layers and the last slope have not charged.
  std::vector<double> unused(slack.size());
  const ShortestPaths& from_root = contraction_->from_root();
  for (int node = 0; node < core().network.node_count(); ++node) {
    for (const Arc& arc : core().network.arcs(node)) {
      if (from_root[node].distance == kInfinity) continue;
      const double descent = from_root[node].distance * (1 + 0x1p-50) - from_root[arc.head].distance;
      unused[arc_from(node, arc)] =
          floor_.last_slope * floor_.least_demand * std::clamp(arc.weight - descent, 0.0, arc.weight);
    }
  }
  for (std::size_t index = 0; index < floor_.layers.size(); ++index) {
    const ConcaveFloor::Layer& layer = floor_.layers[index];
    const double share = ascents / static_cast<double>(floor_.layers.size() - index);
    const int samples = static_cast<int>(std::clamp<double>(share, 1, most_samples(layer)));
    bound += layer_bound(layer, samples, slack, unused, deadline);
    ascents -= samples;
  }
  CutProblem steiner = core();
  steiner.capacity = kMaxAmount;
  const Ticks ticks(steiner, from_root, floor_.at_least_demand());
  for (std::size_t arc = 0; arc < slack.size(); ++arc) unused[arc] = ticks.floor(unused[arc] + slack[arc]);
  DualAscent ascent(steiner, ticks, std::move(unused));
  ascent.run(kUnlimitedWork, deadline);
  return (bound + ascent.bound()) * kRoundingMargin;
}

double LayeredBound::layer_bound(const ConcaveFloor::Layer& layer, int samples, std::vector<double>& slack,
                                 std::vector<double>& unused, const Deadline& deadline) const {
  const Network& network = core().network;
  const double quantum = layer.demand / samples;
  const double rent = layer.slope * quantum;
  if (rent < kLeastRent) return 0;
  const double slack_share = kSlackShare / samples;
  // By arc: the sum and the largest of what the samples have charged to the layer.
  std::vector<double> total(slack.size(), 0);
  std::vector<double> largest(slack.size(), 0);
  const std::vector<double> first_slack = slack;
  const Ticks ticks(core(), contraction_->from_root(), rent + slack_share * floor_.fixed);
  std::vector<double> weights(slack.size());
  double bound = 0;
  for (std::vector<Terminal>& sample : deal_samples(order_, quantum, samples)) {
    if (!has_time_for(kFillWork * edge_count(), deadline)) break;
    const auto rented = [&](std::size_t arc) { return rent * network.weight(arc / 2); };
    for (std::size_t arc = 0; arc < slack.size(); ++arc)
      weights[arc] = ticks.floor(rented(arc) + std::min(slack[arc], slack_share * first_slack[arc]));
    CutProblem problem{network, core().root, std::move(sample), 1};
    problem.enough_copies = kQuantumParts;
    DualAscent ascent(problem, ticks, weights);
    ascent.run(kUnlimitedWork, deadline);
    bound += ascent.bound() / kQuantumParts;
    for (std::size_t arc = 0; arc < slack.size(); ++arc) {
      const double charged = weights[arc] - ascent.reduced_costs()[arc];
      const double to_layer = std::min(charged, rented(arc));
      total[arc] += to_layer;
      largest[arc] = std::max(largest[arc], to_layer);
      slack[arc] = std::max(0.0, slack[arc] - (charged - to_layer));
    }
  }
  for (std::size_t arc = 0; arc < slack.size(); ++arc) {
    const double charged = std::min(total[arc], largest[arc] * floor_.least_demand / quantum);
    unused[arc] += std::max(0.0, layer.slope * floor_.least_demand * network.weight(arc / 2) - charged);
  }
  return bound;
}

}  // namespace treeroute
