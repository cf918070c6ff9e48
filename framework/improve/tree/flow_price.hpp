#pragma once

#include <cstdint>
#include <cstring>
#include <vector>

#include "model/instance.hpp"

namespace treeroute {

/// The price of an edge by the demand that passes it, for a design that is one tree. It can be smoothed, so that a load
/// just above a step of the price is drawn back below it.
class FlowPrice {
 public:
  /// Where several routes pass an edge, they are taken to fill this share of their capacity.
  FlowPrice(const Instance& instance, double route_fill);

  /// The load that a demand makes: itself, or the routes that it needs.
  Amount load(Amount demand) const;
  /// From now on each price is the mean over a range of demands, which spans so many doublings. 0 makes it exact.
  void smooth(double doublings);

  /// For each unit of the edge's weight.
  double operator()(int edge, Amount demand) const {
    const double listed = prices_[bucket(demand)];
    if (listed >= 0 && !instance_.edge_terms) return listed;
    if (listed < 0 || instance_.built(edge) > 0) return instance_.price(edge, load(demand));
    return listed - instance_.rules.tariff.trench() + instance_.trench(edge);
  }

 private:
  /// Demands share a bucket if they agree in their leading bits: 2 to this power buckets for each doubling.
  static constexpr int kBucketBits = 8;

  static std::size_t bucket(Amount demand) {
    const auto value = static_cast<double>(std::max<Amount>(demand, 1));
    std::uint64_t bits = 0;
    std::memcpy(&bits, &value, sizeof bits);
    return (bits >> (52 - kBucketBits)) - (1023U << kBucketBits);
  }

  const Instance& instance_;
  double route_fill_;
  /// By bucket: the tariff's price for its least demand, and the price in force. That is negative where it is exact and
  /// may step up within the bucket.
  std::vector<double> first_prices_;
  std::vector<double> prices_;
};

}  // namespace treeroute
