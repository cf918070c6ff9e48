#pragma once

#include <optional>

#include "relaxation/contraction.hpp"
#include "relaxation/price_floor.hpp"
#include "support/deadline.hpp"

namespace treeroute {

/// The bound for cables with economies of scale. It puts a concave floor under the price, which is a sum of layers, and
/// bounds each layer by dual ascents on samples of the demand. docs/bounds.md has the proof.
class LayeredBound {
 public:
  /// False where the floor has no layer, as with one kind of cable.
  static bool applies(const Instance& instance);

  /// The instance and the paths must outlive this.
  LayeredBound(const Instance& instance, const ShortestPaths& from_sink, const Deadline& deadline);

  /// The bound from about so many ascents, which grows with their number. The deadline makes it weak, never false.
  double with_ascents(double ascents, const Deadline& deadline);
  /// More ascents than this would gain nothing.
  double most_ascents() const;

 private:
  int edge_count() const { return core().network.edge_count(); }
  const CutProblem& core() const { return contraction_->problem(); }
  int most_samples(const ConcaveFloor::Layer& layer) const;
  double layer_bound(const ConcaveFloor::Layer& layer, int samples, std::vector<double>& slack,
                     std::vector<double>& unused, const Deadline& deadline) const;

  ConcaveFloor floor_;
  /// With the terminals of each dead end at the node that it hangs from.
  CutProblem folded_;
  std::optional<Contraction> contraction_;
  /// What the dead ends, the floor's fixed part and its last slope prove.
  double base_ = 0;
  /// By arc: what the ascent has left of the fixed part.
  std::vector<double> slack_;
  /// The core's terminals in the order of a walk around a Steiner tree.
  std::vector<Terminal> order_;
};

}  // namespace treeroute
