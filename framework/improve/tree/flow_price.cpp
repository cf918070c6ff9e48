#include "improve/tree/flow_price.hpp"

#include <cmath>
#include <numeric>

namespace treeroute {

FlowPrice::FlowPrice(const Instance& instance, double route_fill)
    : instance_(instance), route_fill_(route_fill), first_sink_edge_(instance.first_sink_edge) {
  const Rules& rules = instance.rules;
  if (rules.disjoint) capacity_ = disjoint_capacity(rules);
  for (int edge = 0; instance.edge_terms && edge < std::min(first_sink_edge_, instance.network->edge_count()); ++edge)
    edges_differ_ = edges_differ_ || instance.built(edge) > 0 || instance.trench(edge) != rules.tariff.trench();
  is_plain_ = !edges_differ_ && !rules.disjoint && !instance.has_common_root();
  for (const auto& [opening, supply, feeders] : instance.sink_terms) {
    const double routes = feeders == 1 ? 1 : route_fill * static_cast<double>(feeders);
    const double carried = routes * static_cast<double>(rules.route_capacity) * (1 + 1e-12);
    const bool is_less = !rules.disjoint && carried < static_cast<double>(std::min(supply, kMaxAmount));
    sinks.push_back({is_less ? static_cast<Amount>(carried) : supply, feeders});
  }
  // A terminal's demand may be counted as 1; see CoreGraph.
  Amount total = instance.terminal_count();
  for (const Terminal& terminal : instance.terminals) total += terminal.demand;
  constexpr std::size_t kBuckets = 1U << kBucketBits;
  for (std::size_t index = 0; index <= bucket(total) + 2 * kBuckets; ++index) {
    const double least = std::ldexp(kBuckets + index % kBuckets, static_cast<int>(index / kBuckets) - kBucketBits);
    const Amount demand = least < static_cast<double>(total) ? static_cast<Amount>(std::ceil(least)) : total;
    first_prices_.push_back(rules.tariff.price(load(std::min(demand, capacity_))));
    Step& below = steps_below_.emplace_back();
    if (rules.tariff.laying() == Tariff::Laying::kAnyMix || edges_differ_ || demand > capacity_) continue;
    for (const Cable& cable : rules.tariff.cables()) {
      if (cable.capacity < demand && cable.capacity > below.capacity)
        below = {cable.capacity, rules.tariff.price(cable.capacity)};
    }
  }
  smooth(0);
}

Amount FlowPrice::load(Amount demand) const {
  const Rules& rules = instance_.rules;
  if (rules.unit == LoadUnit::kDemand) return demand;
  if (demand <= rules.route_capacity || rules.disjoint) return 1;
  const double routes = static_cast<double>(demand) / (route_fill_ * static_cast<double>(rules.route_capacity));
  // Rounding error must not add a route.
  return static_cast<Amount>(std::ceil(routes * (1 - 1e-12)));
}

double FlowPrice::sink_cost(int number, double opening, Amount demand) const {
  const Sink& sink = sinks[number];
  return opening * sink.opening_share + sink.rate * static_cast<double>(demand) +
         sink.supply_penalty * static_cast<double>(std::max<Amount>(0, demand - sink.supply)) + feeder_cost(number, 1);
}

double FlowPrice::with_terms(int edge, double weight, Amount demand, double listed) const {
  const Amount over = instance_.rules.disjoint ? overload(edge, demand) : 0;
  const double price = listed < 0 || instance_.built(edge) > 0
                           ? instance_.price(edge, load(demand - over))
                           : listed - instance_.rules.tariff.trench() + instance_.trench(edge);
  return weight * price + overload_penalty * static_cast<double>(over);
}

void FlowPrice::smooth(double doublings) {
  const int count = static_cast<int>(first_prices_.size());
  const int width = static_cast<int>(doublings * (1U << kBucketBits));
  prices_ = first_prices_;
  if (width == 0) {
    // Below this bucket, each holds at most one whole demand.
    const int first_shared = (kBucketBits + 1) << kBucketBits;
    for (int index = first_shared; index + 1 < count; ++index) {
      if (first_prices_[index] != first_prices_[index + 1]) prices_[index] = -1;
    }
    return;
  }
  std::vector<double> sums(count + 1, 0);
  std::partial_sum(first_prices_.begin(), first_prices_.end(), sums.begin() + 1);
  for (int index = 0; index < count; ++index) {
    // The range lies mostly below the demand, so a step becomes a ramp that lies mostly above it.
    const int first = std::max(0, index - 2 * width / 3);
    const int last = std::min(count, index + width / 3 + 1);
    prices_[index] = std::max(first_prices_[0], (sums[last] - sums[first]) / (last - first));
  }
}

}  // namespace treeroute
