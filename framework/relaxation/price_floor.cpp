#include "relaxation/price_floor.hpp"

#include <algorithm>
#include <cmath>

#include "relaxation/ticks.hpp"

namespace treeroute {
namespace {

/// The capacities to try beside the cables' own: the bulk cable's, divided by up to this.
constexpr Amount kMostCableParts = 32;
/// Each layer of a concave floor takes ascents of its own, so the bends are at least this factor apart.
constexpr double kLeastLayerGrowth = 2.5;

/// The floors of one capacity. If every cable costs at least `copy` for each copy that it holds, so does every mix, and
/// what the cheapest has to spare is paid once, like the trench.
class FloorFamily {
 public:
  FloorFamily(const Tariff& tariff, Amount most_load, Amount capacity) : tariff_(tariff), capacity_(capacity) {
    for (const Cable& cable : tariff.cables()) {
      copies_.push_back((std::min(cable.capacity, most_load) - 1) / capacity + 1);
      const long double each = cable.cost / static_cast<long double>(copies_.back());
      dearest_copy_ = std::min(dearest_copy_, rounded_down(each * (1 - kSlack)));
    }
  }

  double dearest_copy() const { return dearest_copy_; }

  PriceFloor with(double copy) const {
    long double spare = kInfinity;
    for (std::size_t index = 0; index < copies_.size(); ++index) {
      const long double cost = tariff_.cables()[index].cost;
      spare = std::min(spare, cost * (1 - kSlack) - copy * static_cast<long double>(copies_[index]));
    }
    // A trench of mere rounding error would rule out the methods that need none.
    if (spare < 0x1p-40L * copy) spare = 0;
    return {rounded_down(tariff_.trench() * (1 - kSlack) + spare), copy, capacity_};
  }

 private:
  /// Covers the rounding here, and in the sums that make a price.
  static constexpr long double kSlack = 0x1p-50L;

  const Tariff& tariff_;
  Amount capacity_;
  std::vector<Amount> copies_;
  double dearest_copy_ = kInfinity;
};

}  // namespace

PriceFloor price_floor(const Tariff& tariff, Amount most_load, double tree_weight, double load_length) {
  most_load = std::max<Amount>(most_load, 1);
  std::vector<Amount> capacities{1};
  for (const Cable& cable : tariff.cables()) capacities.push_back(cable.capacity);
  for (Amount parts = 2; parts <= kMostCableParts; ++parts) {
    capacities.push_back((tariff.bulk_cable().capacity - 1) / parts + 1);
  }
  // Copies cost more than either a tree or the lengths that they fill, and less than both.
  const auto promise = [&](const PriceFloor& floor) {
    const double filled = floor.capacity < most_load ? load_length / static_cast<double>(floor.capacity) : 0;
    return floor.trench * tree_weight + floor.copy * std::hypot(tree_weight, filled);
  };
  PriceFloor best = FloorFamily(tariff, most_load, most_load).with(0);
  for (const Amount capacity : capacities) {
    const FloorFamily family(tariff, most_load, capacity);
    // The promise is concave in the price of a copy.
    double low = 0;
    double high = family.dearest_copy();
    for (int step = 0; step < 40; ++step) {
      const double third = (high - low) / 3;
      if (promise(family.with(low + third)) <= promise(family.with(high - third))) {
        low += third;
      } else {
        high -= third;
      }
    }
    if (promise(family.with(high)) > promise(best)) best = family.with(high);
  }
  return best;
}

// A concave function is subadditive, so one that stays below each cable stays below each mix.
ConcaveFloor concave_floor(const Tariff& tariff, Amount per_load, Amount total_demand) {
  // The demand that each cable holds and its cost, less those that a larger one undercuts.
  std::vector<std::pair<double, double>> all;
  for (const Cable& cable : tariff.cables()) {
    const double holds = static_cast<double>(cable.capacity) * static_cast<double>(per_load);
    all.emplace_back(-std::min(holds, static_cast<double>(total_demand)), cable.cost);
  }
  std::sort(all.begin(), all.end());
  std::vector<std::pair<double, double>> corners;
  for (const auto& [negated, cost] : all) {
    if (corners.empty() || cost < corners.front().second) corners.insert(corners.begin(), {-negated, cost});
  }
  auto [demand, price] = corners.front();
  if (demand >= static_cast<double>(total_demand)) return {price, 0, demand, {}};
  ConcaveFloor floor{0, price / demand, demand, {}};
  for (std::size_t next = 1; next < corners.size();) {
    const bool is_first = next == 1;
    double slope = floor.last_slope;
    do {
      slope = std::min(slope, (corners[next].second - price) / (corners[next].first - demand));
    } while (corners[next++].first < kLeastLayerGrowth * demand && next < corners.size());
    slope = std::max(slope, 0.0);
    if (is_first) floor.fixed += std::max(0.0, price - slope * demand);
    if (!is_first && slope < floor.last_slope) floor.layers.push_back({demand, floor.last_slope - slope});
    floor.last_slope = slope;
    price += slope * (corners[next - 1].first - demand);
    demand = corners[next - 1].first;
  }
  return floor;
}

}  // namespace treeroute
