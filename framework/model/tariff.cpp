#include "model/tariff.hpp"

#include <treeroute/error.hpp>

#include <algorithm>
#include <cmath>

#include "model/network.hpp"

namespace treeroute {
namespace {

/// Fractional costs this near, as a share, differ only by rounding: three cables at 0.1 cost what one at 0.3 does.
constexpr long double kSameCost = 1e-15L;
/// Keeps the list of steps under 128 MiB.
constexpr std::size_t kMostTariffSteps = 2000000;

bool has_whole_costs(const std::vector<Cable>& cables) {
  return std::all_of(cables.begin(), cables.end(), [](const Cable& c) { return c.cost == std::floor(c.cost); });
}

}  // namespace

Tariff::Tariff(std::vector<Cable> cables, double trench, Laying laying)
    : cables_(std::move(cables)), trench_(trench), laying_(laying), whole_cable_costs_(has_whole_costs(cables_)) {
  for (int index = 0; index < static_cast<int>(cables_.size()); ++index) {
    const Cable& cable = cables_[index];
    largest_capacity_ = std::max(largest_capacity_, cable.capacity);
    if (has_lower_rate(bulk_cable(), cable)) continue;
    if (has_lower_rate(cable, bulk_cable()) || cable.capacity > bulk_cable().capacity) bulk_ = index;
  }
  steps_ = std::make_shared<const std::vector<Step>>(laying == Laying::kAnyMix ? list_steps() : list_single_cables());
  std::vector<double> listed(kListedLoads);
  for (Amount load = 0; load < kListedLoads; ++load) listed[load] = computed_price(load);
  listed_ = std::make_shared<const std::vector<double>>(std::move(listed));
}

/// Sums of whole costs are exact, so only equal ones tie.
bool Tariff::costs_less(long double first, long double second) const {
  return first < (whole_cable_costs_ ? second : second * (1 - kSameCost));
}

/// The rate is the cost of a unit of capacity.
bool Tariff::has_lower_rate(const Cable& first, const Cable& second) const {
  if (whole_cable_costs_)
    return static_cast<WideAmount>(first.cost) * second.capacity <
           static_cast<WideAmount>(second.cost) * first.capacity;
  const auto rate = [](const Cable& cable) { return static_cast<long double>(cable.cost) / cable.capacity; };
  return costs_less(rate(first), rate(second));
}

/// The cheapest mix for a load is one cable and the cheapest mix for the rest. Once that cable has been the bulk cable
/// for a run of loads as long as the largest capacity, it is for all greater loads, so the list can end.
std::vector<Tariff::Step> Tariff::list_steps() const {
  std::vector<Step> steps{{0, 0, kNone, kNone, 0}};
  std::vector<long double> costs{0};
  std::vector<int> rest(cables_.size(), 0);
  for (Amount irregular = 0; steps.back().capacity - irregular < largest_capacity_;) {
    if (steps.back().capacity >= kMaxAmount) break;
    if (steps.size() > kMostTariffSteps) {
      throw InputError("the cables can be mixed in too many ways: round their capacities, or leave out the smallest");
    }
    const auto capacity = [&](int cable) { return steps[rest[cable]].capacity + cables_[cable].capacity; };
    const auto cost = [&](int cable) { return costs[rest[cable]] + cables_[cable].cost; };
    for (int cable = 0; cable < static_cast<int>(cables_.size()); ++cable) {
      while (capacity(cable) <= steps.back().capacity) ++rest[cable];
    }
    int best = bulk_;
    for (int cable = 0; cable < static_cast<int>(cables_.size()); ++cable) {
      if (costs_less(cost(best), cost(cable))) continue;
      if (costs_less(cost(cable), cost(best)) || capacity(cable) > capacity(best)) best = cable;
    }
    costs.push_back(cost(best));
    steps.push_back(
        {capacity(best), static_cast<double>(costs.back()), rest[best], best, steps[rest[best]].copies + 1});
    if (best != bulk_) irregular = steps.back().capacity;
  }
  return steps;
}

std::vector<Tariff::Step> Tariff::list_single_cables() const {
  std::vector<Step> all;
  all.reserve(cables_.size());
  for (const Cable& cable : cables_) all.push_back({cable.capacity, cable.cost, 0, static_cast<int>(all.size()), 1});
  std::stable_sort(all.begin(), all.end(), [](const Step& a, const Step& b) {
    return a.cost < b.cost || (a.cost == b.cost && a.capacity > b.capacity);
  });
  std::vector<Step> steps{{0, 0, kNone, kNone, 0}};
  for (const Step& step : all) {
    if (step.capacity > steps.back().capacity) steps.push_back(step);
  }
  return steps;
}

Tariff::Choice Tariff::choose(Amount load) const {
  if (laying_ == Laying::kOneCable) load = std::min(load, largest_capacity_);
  const Amount beyond = load - steps_->back().capacity;
  const Amount bulk = beyond > 0 ? (beyond - 1) / bulk_cable().capacity + 1 : 0;
  const Amount rest = load - bulk * bulk_cable().capacity;
  const auto too_small = [&](const Step& step) { return step.capacity < rest; };
  return {*std::partition_point(steps_->begin() + 1, steps_->end(), too_small), bulk};
}

double Tariff::computed_price(Amount load) const {
  if (laying_ == Laying::kOneCable && load > largest_capacity_) return kInfinity;
  const auto [step, bulk] = choose(load);
  return trench_ + step.cost + static_cast<double>(bulk) * bulk_cable().cost;
}

std::vector<Amount> Tariff::mix(Amount load) const {
  const auto [last, bulk] = choose(load);
  std::vector<Amount> counts(cables_.size(), 0);
  counts[bulk_] = bulk;
  for (const Step* step = &last; step->cable != kNone; step = &(*steps_)[step->previous]) ++counts[step->cable];
  return counts;
}

Amount Tariff::copies(Amount load) const {
  const auto [step, bulk] = choose(load);
  return step.copies + bulk;
}

}  // namespace treeroute
