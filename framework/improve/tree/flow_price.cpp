#include "improve/tree/flow_price.hpp"

#include <cmath>
#include <numeric>

namespace treeroute {

FlowPrice::FlowPrice(const Instance& instance, double route_fill) : instance_(instance), route_fill_(route_fill) {
  // A terminal's demand may be counted as 1; see CoreGraph.
  Amount total = instance.terminal_count();
  for (const Terminal& terminal : instance.terminals) total += terminal.demand;
  constexpr std::size_t kBuckets = 1U << kBucketBits;
  for (std::size_t index = 0; index <= bucket(total) + 2 * kBuckets; ++index) {
    const double least = std::ldexp(kBuckets + index % kBuckets, static_cast<int>(index / kBuckets) - kBucketBits);
    const Amount demand = least < static_cast<double>(total) ? static_cast<Amount>(std::ceil(least)) : total;
    first_prices_.push_back(instance.rules.tariff.price(load(demand)));
  }
  smooth(0);
}

Amount FlowPrice::load(Amount demand) const {
  const Rules& rules = instance_.rules;
  if (rules.unit == LoadUnit::kDemand) return demand;
  if (demand <= rules.route_capacity) return 1;
  const double routes = static_cast<double>(demand) / (route_fill_ * static_cast<double>(rules.route_capacity));
  // Rounding error must not add a route.
  return static_cast<Amount>(std::ceil(routes * (1 - 1e-12)));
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
