#include "bounds/layers/layered_bound.hpp"

#include <algorithm>
#include <numeric>

#include "bounds/layers/sink_multipliers.hpp"
#include "bounds/potentials/potential_search.hpp"
#include "model/uniform_terms.hpp"
#include "relaxation/arc_searches.hpp"

namespace treeroute {
namespace {

constexpr int kMostSamples = 4096;
/// Multipliers and potentials are judged with so many ascents.
constexpr double kTrialAscents = 10;
/// The multipliers fall by these factors in turn, while that gains.
constexpr double kMultiplierFactors[] = {0.75, 0.5, 0};
/// Potentials are not worth their time where copies cost less than this share of the fixed parts, or once they promise
/// less than this share of the bound.
constexpr double kLeastCopyCost = 0.01;
constexpr double kLeastPotentialGain = 0.001;
/// The search for potentials ends with an ascent that scans more arcs than this.
constexpr std::int64_t kPotentialAscentScans = 50'000'000;

}  // namespace

LayeredBound::LayeredBound(const Instance& instance, ConcaveFloor floor, const Deadline& deadline)
    : core_(instance, std::move(floor)) {
  guide_.multipliers.assign(core_.sinks.size(), 0);
  guide_.slack = by_arc(core_.fixed);
  guide_.descents = by_arc(core_.lengths);
  const std::vector<Customer>& customers = core_.customers;
  if (customers.empty()) return;
  const Network& network = core_.network();
  std::vector<int> nodes;
  for (const Customer& customer : customers) {
    nodes.push_back(customer.node);
    mean_demand_ += static_cast<double>(customer.demand);
  }
  std::sort(nodes.begin(), nodes.end());
  nodes.erase(std::unique(nodes.begin(), nodes.end()), nodes.end());
  mean_demand_ /= static_cast<double>(nodes.size());

  const double least_rise = core_.floor.rise(core_.floor.least_demand);
  const auto least_cost = [&](int arc) { return core_.fixed[arc / 2] + least_rise * core_.lengths[arc / 2]; };
  std::vector<double> prizes(customers.size(), kInfinity);
  share_tree(core_, prizes, guide_.slack, deadline);
  std::vector<int> edges = grow_arborescence(network, nodes, core_.root(), deadline, [&](int arc, double) {
                             return guide_.slack[arc] == 0 ? least_cost(arc) : kInfinity;
                           }).value_or(std::vector<int>());
  for (int& edge : edges) edge /= 2;
  const RootedTree tree(network, edges, core_.root());
  guide_.order.resize(customers.size());
  std::iota(guide_.order.begin(), guide_.order.end(), 0);
  const auto place = [&](int index) { return std::pair(tree.vertex_of(customers[index].node), customers[index].node); };
  std::stable_sort(guide_.order.begin(), guide_.order.end(), [&](int a, int b) { return place(a) < place(b); });
  guide_.break_even.assign(customers.size(), kInfinity);
  if (serves_all(instance)) return;
  std::vector<double> costs(tree.size(), 0);
  for (int vertex = 1; vertex < tree.size(); ++vertex) costs[vertex] = least_cost(2 * tree.parent_edge(vertex));
  guide_.break_even = break_even_charges(tree, costs, customers);
}

void LayeredBound::price_sinks(int searches, const Deadline& deadline) {
  guide_.multipliers = sink_multipliers(core_, guide_.break_even, searches, deadline);
}

/// Quanta below the mean demand would only repeat the same samples.
int LayeredBound::most_samples(const ConcaveFloor::Layer& layer) const {
  return mean_demand_ > 0 ? static_cast<int>(std::clamp<double>(layer.demand / mean_demand_, 1, kMostSamples)) : 1;
}

double LayeredBound::most_ascents() const {
  double count = 0;
  for (const ConcaveFloor::Layer& layer : core_.floor.layers) count += guide_.order.empty() ? 0 : most_samples(layer);
  return core_.can_overflow ? std::max<double>(count, kMostSamples) : count;
}

// A sink that is far from full is better paid for by the ascents, which know its opening as a fixed cost.
double LayeredBound::scale_multipliers(const Deadline& deadline) {
  double best = with_ascents(kTrialAscents, deadline);
  if (std::none_of(guide_.multipliers.begin(), guide_.multipliers.end(), [](double charge) { return charge > 0; }))
    return best;
  for (const double factor : kMultiplierFactors) {
    if (deadline.expired()) break;
    const std::vector<double> kept = guide_.multipliers;
    for (double& multiplier : guide_.multipliers) multiplier *= factor;
    const double bound = with_ascents(kTrialAscents, deadline);
    if (bound <= best) {
      guide_.multipliers = kept;
      break;
    }
    best = bound;
  }
  return best;
}

double LayeredBound::with_ascents(double ascents, const Deadline& deadline) {
  // The small layers need few samples, and leave the rest of their share to the large ones.
  const std::vector<ConcaveFloor::Layer>& layers = core_.floor.layers;
  double left = ascents;
  std::vector<int> samples;
  for (const ConcaveFloor::Layer& layer : layers) {
    const double share = left / static_cast<double>(layers.size() - samples.size());
    left -= samples.emplace_back(static_cast<int>(std::clamp<double>(share, 1, most_samples(layer))));
  }
  const auto [bound, work] = share_floor(core_, guide_, samples, ascents, deadline);
  work_an_ascent_ = (1 + core_.arc_count() + work) / std::max(1.0, ascents - left);
  return bound;
}

// The search takes all customers for served. Potentials that are too steep lose less than those that are too flat.
void LayeredBound::raise_by_potentials(int rounds, const Deadline& deadline, Gap& gap) {
  const double all_lengths = std::accumulate(core_.lengths.begin(), core_.lengths.end(), 0.0);
  const double all_copies = core_.floor.rise(core_.floor.least_demand) * all_lengths;
  const double all_fixed = std::accumulate(core_.fixed.begin(), core_.fixed.end(), 0.0);
  if (all_copies <= kLeastCopyCost * all_fixed || !has_time_for(kBuildWork * core_.arc_count(), deadline)) return;
  std::vector<WeightedEdge> edges = core_.network().edges();
  for (std::size_t edge = 0; edge < edges.size(); ++edge)
    edges[edge].weight = std::min(core_.lengths[edge], kMaxExactCost);
  const Network network(core_.network().node_count(), std::move(edges));
  CutProblem problem{network, core_.root(), {}, static_cast<Amount>(core_.floor.least_demand), all_fixed / all_copies};
  for (const int index : guide_.order) add_demand(problem, core_.customers[index].node, core_.customers[index].demand);
  if (problem.most_copies() == 1) {
    std::fill(guide_.descents.begin(), guide_.descents.end(), 0);
    return gap.raise_bound(with_ascents(kTrialAscents, deadline));
  }
  const ShortestPaths from_root = shortest_paths(network, {core_.root()});
  PotentialSearch search(problem, from_root, kPotentialAscentScans);
  for (double last = 0; search.can_go_on() && search.rounds() < rounds && !gap.closed();) {
    const int until = std::min(2 * search.rounds() + 1, rounds);
    while (search.can_go_on() && search.rounds() < until) search.play(deadline);
    const std::vector<double>& potentials = search.potentials();
    if (potentials.empty()) return;
    for (int node = 0; node < network.node_count(); ++node) {
      for (const Arc& arc : network.arcs(node))
        guide_.descents[arc_from(node, arc)] = std::clamp(potentials[node] - potentials[arc.head], 0.0, arc.weight);
    }
    const double bound = with_ascents(kTrialAscents, deadline);
    gap.raise_bound(bound);
    // Later rounds gain less in all than twice what the last doubling did.
    if (bound + 2 * (bound - last) < gap.bound() * (1 + kLeastPotentialGain)) return;
    last = bound;
  }
}

// A first round with few ascents tells whether the layers can overtake the bound, and how many the time allows.
void LayeredBound::raise_in_time(const Deadline& deadline, Gap& gap) {
  constexpr double kFirstAscents = 10;
  constexpr double kMostLaterGain = 1.1;
  for (double ascents = kFirstAscents; !gap.closed() && !deadline.expired();) {
    const Stopwatch watch;
    const double bound = with_ascents(ascents, deadline);
    gap.raise_bound(bound);
    if (ascents >= most_ascents() || kMostLaterGain * bound < gap.bound()) return;
    const double affordable = 0.9 * ascents * deadline.seconds_left() / watch.seconds();
    if (affordable < 1.5 * ascents) return;
    ascents = std::min(affordable, 32 * ascents);
  }
}

}  // namespace treeroute
