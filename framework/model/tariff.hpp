#pragma once

#include <cmath>
#include <memory>
#include <string>
#include <vector>

#include "model/decimal.hpp"

namespace treeroute {

struct Cable {
  std::string name;
  /// The most load on one such cable. Positive.
  Amount capacity;
  /// For each unit of an edge's weight.
  double cost;
};

/// What an edge in use costs for each unit of its weight: the trench, and the cheapest mix of cables that holds its
/// load. That is a step function of the load, which never falls. A load of 0 still needs a cable.
class Tariff {
 public:
  /// Whether cables may lie side by side. With one cable an edge, a load that none holds has an infinite price.
  enum class Laying { kAnyMix, kOneCable };

  /// The paper's copies: one cable of this capacity and cost 1, and no trench.
  Tariff(Amount copy_capacity = 1) : Tariff({{"", copy_capacity, 1}}, 0) {}  // NOLINT(google-explicit-constructor)
  /// Needs at least one cable. Throws InputError if the cheapest mixes are too many to list.
  Tariff(std::vector<Cable> cables, double trench, Laying laying = Laying::kAnyMix);

  double price(Amount load) const { return load < kListedLoads ? (*listed_)[load] : computed_price(load); }
  /// The same without the trench.
  double cable_price(Amount load) const { return price(load) - trench_; }
  /// How many of each cable make that price. Where it is infinite, that is one of the largest.
  std::vector<Amount> mix(Amount load) const;
  /// Their sum.
  Amount copies(Amount load) const;

  const std::vector<Cable>& cables() const { return cables_; }
  double trench() const { return trench_; }
  Laying laying() const { return laying_; }
  Amount largest_capacity() const { return largest_capacity_; }
  /// The cable that costs least for each unit of capacity.
  const Cable& bulk_cable() const { return cables_[bulk_]; }
  /// True if the price is the number of copies, as in the paper.
  bool counts_copies() const {
    return cables_.size() == 1 && cables_[0].cost == 1 && trench_ == 0 && laying_ == Laying::kAnyMix;
  }
  bool has_whole_prices() const { return whole_cable_costs_ && trench_ == std::floor(trench_); }

 private:
  /// Prices of the loads below this are looked up: 8 KiB, which stays in the nearest cache.
  static constexpr Amount kListedLoads = 1024;

  /// A mix that no other beats on both capacity and cost: an earlier step and one more cable.
  struct Step {
    Amount capacity;
    double cost;
    int previous;
    int cable;
    int copies;
  };
  /// A cheapest mix, as a step and so many more bulk cables.
  struct Choice {
    const Step& step;
    Amount bulk;
  };

  bool costs_less(long double first, long double second) const;
  bool has_lower_rate(const Cable& first, const Cable& second) const;
  std::vector<Step> list_steps() const;
  std::vector<Step> list_single_cables() const;
  Choice choose(Amount load) const;
  double computed_price(Amount load) const;

  std::vector<Cable> cables_;
  double trench_;
  Laying laying_;
  bool whole_cable_costs_;
  Amount largest_capacity_ = 0;
  int bulk_ = 0;
  std::shared_ptr<const std::vector<Step>> steps_;
  std::shared_ptr<const std::vector<double>> listed_;
};

}  // namespace treeroute
