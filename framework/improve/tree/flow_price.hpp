#pragma once

#include <cstdint>
#include <cstring>
#include <vector>

#include "model/limits.hpp"

namespace treeroute {

/// The cost of an edge by the demand that passes it, for a design that is one tree. It can be smoothed, so that a load
/// just above a step of the price is drawn back below it. A broken limit costs a penalty, which is 0 until it is set.
class FlowPrice {
 public:
  /// A real sink under a common root.
  struct Sink {
    /// Where routes may share edges, this is also no more than its feeders are expected to carry.
    Amount supply;
    Amount feeders;
    /// For each unit of demand, and each feeder, beyond those.
    double supply_penalty = 0;
    double feeder_penalty = 0;
    /// The share of its opening cost that is paid as such, and what is paid instead for each unit of demand.
    double opening_share = 1;
    double rate = 0;
  };

  /// Where several routes pass an edge, they are taken to fill this share of their capacity.
  FlowPrice(const Instance& instance, double route_fill);

  const Instance& instance() const { return instance_; }
  /// The load that a demand makes: itself, or the routes that it needs.
  Amount load(Amount demand) const;
  /// The demand beyond a real edge's capacity, where routes are disjoint.
  Amount overload(int edge, Amount demand) const {
    return std::max<Amount>(
        0, demand - (edges_differ_ ? disjoint_capacity(instance_.rules, instance_.built(edge)) : capacity_));
  }
  /// Where routes are disjoint: lets edges with nothing built carry no more than this.
  void narrow(Amount capacity) { capacity_ = std::min(capacity_, capacity); }
  /// From now on each price is the mean over a range of demands, which spans so many doublings. 0 makes it exact.
  void smooth(double doublings);

  /// The cost of a chain with this weight and the terms of this edge.
  double operator()(int edge, double weight, Amount demand) const {
    const double listed = prices_[bucket(demand)];
    if (listed >= 0 && is_plain_) return weight * listed;
    if (edge >= first_sink_edge_) return sink_cost(edge - first_sink_edge_, weight, demand);
    const double cost = listed < 0 || edges_differ_
                            ? with_terms(edge, weight, demand, listed)
                            : weight * listed + overload_penalty * static_cast<double>(overload(edge, demand));
    return std::min(cost, on_smaller_cable(weight, demand));
  }
  /// With one cable an edge: the cost of overloading the largest cable that is too small, at the step penalty.
  double on_smaller_cable(double weight, Amount demand) const {
    if (step_penalty == kInfinity) return kInfinity;
    const Step& below = steps_below_[bucket(demand)];
    if (below.capacity == 0) return kInfinity;
    return weight * below.price + step_penalty * static_cast<double>(demand - below.capacity);
  }
  /// What it adds to the cost of a real sink to have its feeder with this number, counted from 1.
  double feeder_cost(int sink, int number) const {
    return number > sinks[sink].feeders ? sinks[sink].feeder_penalty : 0;
  }

  std::vector<Sink> sinks;
  /// For each unit of demand beyond an edge's capacity, and for each crossing.
  double overload_penalty = 0;
  double crossing_penalty = 0;
  /// For each unit of demand beyond a smaller cable. While this is finite, the price has ramps in place of steps.
  double step_penalty = kInfinity;

 private:
  /// Demands share a bucket if they agree in their leading bits: 2 to this power buckets for each doubling.
  static constexpr int kBucketBits = 8;

  struct Step {
    Amount capacity = 0;
    double price = 0;
  };

  static std::size_t bucket(Amount demand) {
    const auto value = static_cast<double>(std::max<Amount>(demand, 1));
    std::uint64_t bits = 0;
    std::memcpy(&bits, &value, sizeof bits);
    return (bits >> (52 - kBucketBits)) - (1023U << kBucketBits);
  }

  double sink_cost(int number, double opening, Amount demand) const;
  double with_terms(int edge, double weight, Amount demand, double listed) const;

  const Instance& instance_;
  double route_fill_;
  int first_sink_edge_;
  /// The most demand on an edge with nothing built.
  Amount capacity_ = kUnlimited;
  bool edges_differ_ = false;
  /// True if the weight times the tariff's price is all that any edge costs.
  bool is_plain_;
  /// By bucket: the tariff's price for its least demand, and the price in force. That is negative where it is exact and
  /// may step up within the bucket.
  std::vector<double> first_prices_;
  std::vector<double> prices_;
  /// By bucket: the largest cable that is too small, or a capacity of 0.
  std::vector<Step> steps_below_;
};

}  // namespace treeroute
