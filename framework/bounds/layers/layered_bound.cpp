#include "bounds/layers/layered_bound.hpp"

#include <algorithm>
#include <numeric>

#include "bounds/layers/overflow.hpp"
#include "bounds/layers/sink_multipliers.hpp"
#include "bounds/potentials/potential_search.hpp"
#include "model/uniform_terms.hpp"
#include "relaxation/arc_searches.hpp"
#include "relaxation/dual_ascent.hpp"

namespace treeroute {
namespace {

/// A sample counts demand in so many parts of its quantum.
constexpr Amount kQuantumParts = 1024;
/// The weights that the ascents share are sums of at most some thousand rounded terms. This covers their error.
constexpr double kRoundingMargin = 1e-11;
constexpr int kMostSamples = 4096;
/// Few samples charge any one arc, so each may take this multiple of its share of the slack, while that lasts.
constexpr double kSlackShare = 2;
/// Smaller prices would lose digits.
constexpr double kLeastRent = 1e-100;
/// An ascent with prizes can be slow to end. It stops after so many scans of each arc, and so many more.
constexpr std::int64_t kMostSteinerScans = 400;
constexpr std::int64_t kSpareSteinerScans = 50'000'000;
/// For each ascent of the layers, the overflow may scan each arc so often, or this many arcs if that is more.
constexpr double kOverflowScans = 4;
constexpr int kLeastOverflowArcs = 20'000;
/// Multipliers and potentials are judged with so many ascents.
constexpr double kTrialAscents = 10;
/// The multipliers fall by these factors in turn, while that gains.
constexpr double kMultiplierFactors[] = {0.75, 0.5, 0};
/// Potentials are not worth their time where copies cost less than this share of the fixed parts, or once they promise
/// less than this share of the bound.
constexpr double kLeastCopyCost = 0.01;
constexpr double kLeastPotentialGain = 0.001;

std::vector<double> by_arc(const std::vector<double>& by_edge) {
  std::vector<double> values(2 * by_edge.size());
  for (std::size_t arc = 0; arc < values.size(); ++arc) values[arc] = by_edge[arc / 2];
  return values;
}

std::vector<double> distances_to_root(const PricedCore& core, const std::vector<double>& weights, double limit,
                                      const Deadline& deadline) {
  return arc_distances(core.network(), {core.root()}, limit, deadline,
                       [&](int arc, double) { return weights[arc ^ 1]; });
}

/// Ticks that reach every customer under these weights by arc.
Ticks ticks_for(const PricedCore& core, const std::vector<double>& weights, const Deadline& deadline) {
  const std::vector<double> distances = distances_to_root(core, weights, kInfinity, deadline);
  double farthest = 0;
  for (const Customer& customer : core.customers) farthest = std::max(farthest, distances[customer.node]);
  return Ticks(farthest);
}

/// What an ascent proves of a tree under these weights by arc, where each customer has so much of its prize left. It
/// takes what it charges off both.
double connect(const PricedCore& core, std::vector<double>& prizes_left, std::vector<double>& weights,
               const Deadline& deadline) {
  std::vector<double> at_node(core.network().node_count(), 0);
  for (std::size_t index = 0; index < prizes_left.size(); ++index)
    at_node[core.customers[index].node] += prizes_left[index];
  CutProblem problem{core.network(), core.root(), {}, kMaxAmount};
  std::vector<double> prizes;
  for (int node = 0; node < core.network().node_count(); ++node) {
    if (at_node[node] == 0) continue;
    problem.terminals.push_back({node, 1});
    prizes.push_back(at_node[node]);
  }
  const Ticks ticks = ticks_for(core, weights, deadline);
  for (double& weight : weights) weight = ticks.floor(weight);
  DualAscent ascent(problem, ticks, std::move(weights));
  ascent.set_prizes(std::move(prizes));
  ascent.run(kMostSteinerScans * core.arc_count() + kSpareSteinerScans, deadline);
  weights = ascent.reduced_costs();
  // The customers at a node pay in proportion, unless one of them must be served.
  for (int terminal = 0; terminal < static_cast<int>(problem.terminals.size()); ++terminal) {
    double& prize = at_node[problem.terminals[terminal].node];
    prize = prize < kInfinity ? ascent.prize_left(terminal) / prize : 1;
  }
  for (std::size_t index = 0; index < prizes_left.size(); ++index)
    prizes_left[index] *= at_node[core.customers[index].node];
  return ascent.bound();
}

/// The demands at one node must follow each other.
void add_demand(CutProblem& problem, int node, Amount demand) {
  if (problem.terminals.empty() || problem.terminals.back().node != node) problem.terminals.push_back({node, 0});
  problem.terminals.back().demand += demand;
}

/// So many parts of a quantum of one customer's demand.
struct Portion {
  int customer;
  Amount parts;
};

/// Lays the demands end to end, cuts them into quanta and deals those out in turn. So each sample is spread evenly.
std::vector<std::vector<Portion>> deal_samples(const std::vector<Customer>& customers, const std::vector<int>& order,
                                               double quantum, int count) {
  std::vector<std::vector<Portion>> samples(count);
  int sample = 0;
  Amount room = kQuantumParts;
  for (const int index : order) {
    // No sample has use for more than a quantum at one node.
    const double quanta = std::min<double>(static_cast<double>(customers[index].demand) / quantum, count);
    for (auto left = static_cast<Amount>(quanta * kQuantumParts); left > 0;) {
      const Amount parts = std::min(left, room);
      samples[sample].push_back({index, parts});
      left -= parts;
      if ((room -= parts) > 0) continue;
      room = kQuantumParts;
      sample = (sample + 1) % count;
    }
  }
  return samples;
}

}  // namespace

/// One sharing of the floor among the customers. Its steps are called in this order.
class LayeredBound::Sharing {
 public:
  Sharing(const LayeredBound& guide, const Deadline& deadline)
      : guide_(guide),
        core_(guide.core_),
        deadline_(deadline),
        fixed_(by_arc(core_.fixed)),
        slack_(guide.slack_),
        unused_(by_arc(core_.lengths)) {
    for (const Customer& customer : core_.customers) paid_.push_back(customer.paid);
    for (double& unused : unused_) unused *= core_.floor.rise(core_.floor.least_demand);
  }

  /// Each unit of demand pays its distance, which ends with a sink's multiplier.
  void charge_distances() {
    const Network& network = core_.network();
    std::vector<double> slopes = guide_.descents_;
    for (double& slope : slopes) slope *= core_.floor.last_slope;
    charge_sinks(slopes);
    const Ticks ticks = ticks_for(core_, slopes, deadline_);
    for (double& slope : slopes) slope = ticks.floor(slope);
    const std::vector<double> distances = distances_to_root(core_, slopes, ticks.horizon(), deadline_);
    for (int node = 0; node < network.node_count(); ++node) {
      for (const Arc& arc : network.arcs(node))
        unused_[arc_from(node, arc)] -= std::max(0.0, distances[node] - distances[arc.head]) * core_.floor.least_demand;
    }
    for (const int index : guide_.order_) {
      const Customer& customer = core_.customers[index];
      paid_[index] += static_cast<double>(customer.demand) * distances[customer.node];
      if (distances[customer.node] < guide_.break_even_[index]) served_.push_back(index);
    }
  }

  /// Returns the work that it took.
  double charge_layer(const ConcaveFloor::Layer& layer, int samples) {
    const double quantum = layer.demand / samples;
    const double rent = layer.slope * quantum;
    if (rent < kLeastRent) return 0;
    const auto rented = [&](std::size_t arc) { return rent * core_.lengths[arc / 2]; };
    const std::size_t arcs = slack_.size();
    std::vector<double> most(arcs);
    for (std::size_t arc = 0; arc < arcs; ++arc)
      most[arc] = rented(arc) + std::min(1.0, kSlackShare / samples) * slack_[arc];
    const Ticks ticks = ticks_for(core_, most, deadline_);
    const auto has_spent = [&](int index) { return paid_[index] >= core_.customers[index].prize; };
    served_.erase(std::remove_if(served_.begin(), served_.end(), has_spent), served_.end());
    // By arc: the sum and the largest of what the samples have charged to the layer.
    std::vector<double> total(arcs, 0);
    std::vector<double> largest(arcs, 0);
    std::vector<double> weights(arcs);
    double work = 0;
    for (const std::vector<Portion>& sample : deal_samples(core_.customers, served_, quantum, samples)) {
      if (!has_time_for(kFillWork * core_.network().edge_count(), deadline_)) break;
      for (std::size_t arc = 0; arc < arcs; ++arc)
        weights[arc] = ticks.floor(std::min(most[arc], rented(arc) + slack_[arc]));
      CutProblem problem{core_.network(), core_.root(), {}, 1};
      problem.enough_copies = kQuantumParts;
      for (const auto& [customer, parts] : sample) add_demand(problem, core_.customers[customer].node, parts);
      DualAscent ascent(problem, ticks, weights);
      ascent.keep_shares();
      ascent.run(kUnlimitedWork, deadline_);
      work += static_cast<double>(ascent.work() + arcs);
      std::size_t terminal = 0;
      for (const auto& [customer, parts] : sample) {
        if (problem.terminals[terminal].node != core_.customers[customer].node) ++terminal;
        paid_[customer] += ascent.shares()[terminal] * static_cast<double>(parts) / kQuantumParts;
      }
      for (std::size_t arc = 0; arc < arcs; ++arc) {
        const double charged = weights[arc] - ascent.reduced_costs()[arc];
        const double to_layer = std::min(charged, rented(arc));
        total[arc] += to_layer;
        largest[arc] = std::max(largest[arc], to_layer);
        slack_[arc] = std::max(0.0, slack_[arc] - (charged - to_layer));
        fixed_[arc] -= charged - to_layer;
      }
    }
    for (std::size_t arc = 0; arc < arcs; ++arc)
      unused_[arc] -= std::min(total[arc], largest[arc] * core_.floor.least_demand / quantum);
    return work;
  }

  /// A Steiner ascent takes what is left of the price at the least demand, and the overflow what is left then.
  /// Returns the bound.
  double finish(double ascents) {
    std::vector<double> prizes_left;
    for (std::size_t index = 0; index < paid_.size(); ++index)
      prizes_left.push_back(std::max(0.0, core_.customers[index].prize - paid_[index]));
    for (std::size_t arc = 0; arc < fixed_.size(); ++arc)
      fixed_[arc] = std::max(0.0, fixed_[arc]) + std::max(0.0, unused_[arc]);
    double bound = total() + connect(core_, prizes_left, fixed_, deadline_);
    if (core_.can_overflow && has_time_for(kSearchWork * core_.arc_count(), deadline_)) {
      for (std::size_t arc = 0; arc < fixed_.size(); ++arc) {
        if (core_.built[arc / 2] > 0) fixed_[arc] = core_.digging[arc / 2];
      }
      const auto work =
          static_cast<std::int64_t>(ascents * kOverflowScans * std::max(core_.arc_count(), kLeastOverflowArcs));
      bound += overflow_bound(core_, std::move(fixed_), std::move(prizes_left), work, deadline_);
    }
    return bound * (1 - kRoundingMargin) - refund_ * (1 + kRoundingMargin);
  }

 private:
  /// An open sink costs at least its opening plus any multiplier times its load less its supply.
  void charge_sinks(std::vector<double>& slopes) {
    for (const CoreSink& sink : core_.sinks) fixed_[sink.arc] = slopes[sink.arc] = kInfinity;
    for (std::size_t index = 0; index < core_.sinks.size(); ++index) {
      const CoreSink& sink = core_.sinks[index];
      const double multiplier = guide_.multipliers_[index];
      const double rest = sink.opening - multiplier * static_cast<double>(sink.supply) * (1 + kRoundingMargin);
      refund_ += std::max(0.0, -rest);
      slopes[sink.arc] = std::min(slopes[sink.arc], multiplier);
      slack_[sink.arc] = fixed_[sink.arc] = std::min(fixed_[sink.arc], std::max(0.0, rest));
    }
  }

  double total() const {
    long double sum = core_.settled;
    for (std::size_t index = 0; index < paid_.size(); ++index)
      sum += std::min(paid_[index], core_.customers[index].prize);
    return static_cast<double>(sum);
  }

  const LayeredBound& guide_;
  const PricedCore& core_;
  const Deadline& deadline_;
  /// By arc, what is not charged yet: the fixed part, and as much of that as the samples may take; and the rise of the
  /// floor up to the least demand.
  std::vector<double> fixed_;
  std::vector<double> slack_;
  std::vector<double> unused_;
  /// By customer: its shares so far.
  std::vector<double> paid_;
  /// The customers that the layers charge, in the order of the walk. The others would only take from their shares.
  std::vector<int> served_;
  /// What the multipliers charge beyond the sinks' opening costs, if all sinks are full.
  double refund_ = 0;
};

LayeredBound::LayeredBound(const Instance& instance, ConcaveFloor floor, const Deadline& deadline)
    : core_(instance, std::move(floor)),
      multipliers_(core_.sinks.size(), 0),
      slack_(by_arc(core_.fixed)),
      descents_(by_arc(core_.lengths)) {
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
  connect(core_, prizes, slack_, deadline);
  std::vector<int> edges = grow_arborescence(network, nodes, core_.root(), deadline, [&](int arc, double) {
                             return slack_[arc] == 0 ? least_cost(arc) : kInfinity;
                           }).value_or(std::vector<int>());
  for (int& edge : edges) edge /= 2;
  const RootedTree tree(network, edges, core_.root());
  order_.resize(customers.size());
  std::iota(order_.begin(), order_.end(), 0);
  const auto place = [&](int index) { return std::pair(tree.vertex_of(customers[index].node), customers[index].node); };
  std::stable_sort(order_.begin(), order_.end(), [&](int a, int b) { return place(a) < place(b); });
  break_even_.assign(customers.size(), kInfinity);
  if (serves_all(instance)) return;
  std::vector<double> costs(tree.size(), 0);
  for (int vertex = 1; vertex < tree.size(); ++vertex) costs[vertex] = least_cost(2 * tree.parent_edge(vertex));
  break_even_ = break_even_charges(tree, costs, customers);
}

void LayeredBound::price_sinks(int searches, const Deadline& deadline) {
  multipliers_ = sink_multipliers(core_, break_even_, searches, deadline);
}

/// Quanta below the mean demand would only repeat the same samples.
int LayeredBound::most_samples(const ConcaveFloor::Layer& layer) const {
  return mean_demand_ > 0 ? static_cast<int>(std::clamp<double>(layer.demand / mean_demand_, 1, kMostSamples)) : 1;
}

double LayeredBound::most_ascents() const {
  double count = 0;
  for (const ConcaveFloor::Layer& layer : core_.floor.layers) count += order_.empty() ? 0 : most_samples(layer);
  return core_.can_overflow ? std::max<double>(count, kMostSamples) : count;
}

// A sink that is far from full is better paid for by the ascents, which know its opening as a fixed cost.
double LayeredBound::scale_multipliers(const Deadline& deadline) {
  double best = with_ascents(kTrialAscents, deadline);
  if (std::none_of(multipliers_.begin(), multipliers_.end(), [](double charge) { return charge > 0; })) return best;
  for (const double factor : kMultiplierFactors) {
    if (deadline.expired()) break;
    const std::vector<double> kept = multipliers_;
    for (double& multiplier : multipliers_) multiplier *= factor;
    const double bound = with_ascents(kTrialAscents, deadline);
    if (bound <= best) {
      multipliers_ = kept;
      break;
    }
    best = bound;
  }
  return best;
}

double LayeredBound::with_ascents(double ascents, const Deadline& deadline) {
  if (order_.empty()) return core_.settled * (1 - kRoundingMargin);
  Sharing sharing(*this, deadline);
  sharing.charge_distances();
  // The small layers need few samples, and leave the rest of their share to the large ones.
  const std::vector<ConcaveFloor::Layer>& layers = core_.floor.layers;
  double left = ascents;
  double work = core_.arc_count();
  for (std::size_t index = 0; index < layers.size(); ++index) {
    const double share = left / static_cast<double>(layers.size() - index);
    const int samples = static_cast<int>(std::clamp<double>(share, 1, most_samples(layers[index])));
    work += sharing.charge_layer(layers[index], samples);
    left -= samples;
  }
  work_an_ascent_ = work / std::max(1.0, ascents - left);
  return sharing.finish(ascents);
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
  for (const int index : order_) add_demand(problem, core_.customers[index].node, core_.customers[index].demand);
  if (problem.most_copies() == 1) {
    std::fill(descents_.begin(), descents_.end(), 0);
    return gap.raise_bound(with_ascents(kTrialAscents, deadline));
  }
  const ShortestPaths from_root = shortest_paths(network, {core_.root()});
  PotentialSearch search(problem, from_root, kSpareSteinerScans);
  for (double last = 0; search.can_go_on() && search.rounds() < rounds && !gap.closed();) {
    const int until = std::min(2 * search.rounds() + 1, rounds);
    while (search.can_go_on() && search.rounds() < until) search.play(deadline);
    const std::vector<double>& potentials = search.potentials();
    if (potentials.empty()) return;
    for (int node = 0; node < network.node_count(); ++node) {
      for (const Arc& arc : network.arcs(node))
        descents_[arc_from(node, arc)] = std::clamp(potentials[node] - potentials[arc.head], 0.0, arc.weight);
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
