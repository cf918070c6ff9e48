#pragma once

#include "bounds/layers/sharing.hpp"
#include "model/gap.hpp"
#include "support/deadline.hpp"

namespace treeroute {

/// The bound for cables with economies of scale, and for planning terms. It puts a concave floor under the price, and
/// looks for a good way to share that among the customers: see share_floor().
class LayeredBound {
 public:
  /// False where the floor has no layer, as with one kind of cable. Without planning terms, other bounds are then
  /// better.
  static bool applies(const Instance& instance) { return !cable_floor(instance).layers.empty(); }

  /// The instance must outlive this.
  LayeredBound(const Instance& instance, ConcaveFloor floor, const Deadline& deadline);
  LayeredBound(const Instance& instance, const Deadline& deadline)
      : LayeredBound(instance, cable_floor(instance), deadline) {}

  const PricedCore& core() const { return core_; }
  /// Finds the sinks' multipliers, which are 0 until then. See sink_multipliers().
  void price_sinks(int searches, const Deadline& deadline);
  /// Lowers the multipliers while that gains, and returns the best bound that it met.
  double scale_multipliers(const Deadline& deadline);
  /// The bound from about so many ascents, which grows with their number. The deadline makes it weak, never false.
  double with_ascents(double ascents, const Deadline& deadline);
  /// The arcs that each ascent of the last such call scanned.
  double work_an_ascent() const { return work_an_ascent_; }
  /// Raises the gap's bound with as many ascents as gain and as the time allows.
  void raise_in_time(const Deadline& deadline, Gap& gap);
  /// Under a floor without layers: charges the demand by the descents of a PotentialSearch in place of its distances.
  /// It plays up to so many rounds, and fewer if it gains too little.
  void raise_by_potentials(int rounds, const Deadline& deadline, Gap& gap);

 private:
  int most_samples(const ConcaveFloor::Layer& layer) const;
  /// More ascents than this would gain nothing.
  double most_ascents() const;

  PricedCore core_;
  SharingGuide guide_;
  double mean_demand_ = 0;
  double work_an_ascent_ = 1;
};

}  // namespace treeroute
