#include "bounds/layers/sharing.hpp"

#include <algorithm>

#include "bounds/layers/overflow.hpp"
#include "relaxation/arc_searches.hpp"
#include "relaxation/dual_ascent.hpp"

namespace treeroute {
namespace {

/// A sample counts demand in so many parts of its quantum.
constexpr Amount kQuantumParts = 1024;
/// The weights that the ascents share are sums of at most some thousand rounded terms. This covers their error.
constexpr double kRoundingMargin = 1e-11;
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

/// One sharing of the floor among the customers. Its steps are called in this order.
class Sharing {
 public:
  Sharing(const PricedCore& core, const SharingGuide& guide, const Deadline& deadline)
      : guide_(guide),
        core_(core),
        deadline_(deadline),
        fixed_(by_arc(core_.fixed)),
        slack_(guide.slack),
        unused_(by_arc(core_.lengths)) {
    for (const Customer& customer : core_.customers) paid_.push_back(customer.paid);
    for (double& unused : unused_) unused *= core_.floor.rise(core_.floor.least_demand);
  }

  /// Each unit of demand pays its distance, which ends with a sink's multiplier.
  void charge_distances() {
    const Network& network = core_.network();
    std::vector<double> slopes = guide_.descents;
    for (double& slope : slopes) slope *= core_.floor.last_slope;
    charge_sinks(slopes);
    const Ticks ticks = ticks_for(core_, slopes, deadline_);
    for (double& slope : slopes) slope = ticks.floor(slope);
    const std::vector<double> distances = distances_to_root(core_, slopes, ticks.horizon(), deadline_);
    for (int node = 0; node < network.node_count(); ++node) {
      for (const Arc& arc : network.arcs(node))
        unused_[arc_from(node, arc)] -= std::max(0.0, distances[node] - distances[arc.head]) * core_.floor.least_demand;
    }
    for (const int index : guide_.order) {
      const Customer& customer = core_.customers[index];
      paid_[index] += static_cast<double>(customer.demand) * distances[customer.node];
      if (distances[customer.node] < guide_.break_even[index]) served_.push_back(index);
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
    double bound = total() + share_tree(core_, prizes_left, fixed_, deadline_);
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
      const double multiplier = guide_.multipliers[index];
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

  const SharingGuide& guide_;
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

}  // namespace

SharedBound share_floor(const PricedCore& core, const SharingGuide& guide, const std::vector<int>& samples,
                        double ascents, const Deadline& deadline) {
  if (core.customers.empty()) return {core.settled * (1 - kRoundingMargin), 0};
  Sharing sharing(core, guide, deadline);
  sharing.charge_distances();
  double work = 0;
  for (std::size_t index = 0; index < samples.size(); ++index)
    work += sharing.charge_layer(core.floor.layers[index], samples[index]);
  return {sharing.finish(ascents), work};
}

double share_tree(const PricedCore& core, std::vector<double>& prizes_left, std::vector<double>& weights,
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

std::vector<double> by_arc(const std::vector<double>& by_edge) {
  std::vector<double> values(2 * by_edge.size());
  for (std::size_t arc = 0; arc < values.size(); ++arc) values[arc] = by_edge[arc / 2];
  return values;
}

void add_demand(CutProblem& problem, int node, Amount demand) {
  if (problem.terminals.empty() || problem.terminals.back().node != node) problem.terminals.push_back({node, 0});
  problem.terminals.back().demand += demand;
}

}  // namespace treeroute
