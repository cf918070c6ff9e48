#include "bounds/own_arcs.hpp"

#include <cmath>

#include "support/pacer.hpp"

namespace treeroute {
namespace {

/// How sharply the toll on a place in a route rises toward its end. On point sets of all kinds, 7 comes within 2% of
/// what the best toll of any shape gains.
constexpr double kTollCurve = 7;
/// The toll is tried in multiples of this, around the size at which it is as large as the arcs' costs.
constexpr double kTollFactor = 1.3;
constexpr int kMostTollTrials = 12;
/// Far more than the rounding error of a term, as a share of its parts.
constexpr double kTermError = 1e-12;

/// The arcs by which each terminal may leave. With a share x of a route's capacity on it, one costs empty - x *
/// descent.
class OwnArcs {
 public:
  OwnArcs(const CutProblem& problem, const std::vector<double>& potentials, const std::vector<double>& reduced) {
    for (const auto& [node, demand] : problem.terminals) {
      const auto first = static_cast<std::ptrdiff_t>(arcs_.size());
      for (const Arc& arc : problem.network.arcs(node)) {
        const double descent = potentials[node] - potentials[arc.head];
        arcs_.push_back({reduced[arc_from(node, arc)] + std::max(descent, 0.0), descent});
      }
      // Only an arc that is cheaper when full than all that are cheaper when empty can be the best.
      std::sort(arcs_.begin() + first, arcs_.end(), [](const Line& a, const Line& b) { return a.empty < b.empty; });
      auto last = arcs_.begin() + first;
      for (auto arc = last + 1; arc != arcs_.end(); ++arc) {
        if (arc->empty - arc->descent < last->empty - last->descent) *++last = *arc;
      }
      arcs_.erase(last + 1, arcs_.end());
      terminals_.push_back({problem.fill(demand), arcs_.size()});
      flow_gain_ += terminals_.back().fill * potentials[node];
      empty_cost_ += arcs_[first].empty;
    }
  }

  double empty_cost() const { return empty_cost_; }

  /// The bound if filling a route from a to b costs toll * (H(b) - H(a)), where H is convex and 0 at both ends.
  double bound(double toll) const {
    const double whole = std::expm1(kTollCurve);
    const double unit = toll / (kTollCurve * whole);
    long double sum = flow_gain_;
    long double size = flow_gain_;
    std::size_t arc = 0;
    for (const auto& [fill, end] : terminals_) {
      const double growing = -unit * std::expm1(-kTollCurve * fill);
      const double rebate = unit * whole * fill;
      double least = kInfinity;
      for (; arc < end; ++arc) {
        const auto [empty, descent] = arcs_[arc];
        const double ideal = descent > 0 ? std::log(descent / (growing * kTollCurve)) / kTollCurve : 0;
        const double load = std::min(std::max(ideal, fill), 1.0);
        const double paid = growing * std::exp(kTollCurve * load);
        least = std::min(least, empty - load * descent + paid - kTermError * (empty + std::abs(descent) + paid));
      }
      sum += least - rebate;
      size += std::abs(least) + rebate;
    }
    return static_cast<double>(sum - (kTermError + 0x1p-62L * terminals_.size()) * size);
  }

 private:
  struct Line {
    double empty;
    double descent;
  };
  struct Owner {
    double fill;
    std::size_t end;
  };

  std::vector<Line> arcs_;
  std::vector<Owner> terminals_;
  long double flow_gain_ = 0;
  double empty_cost_ = 0;
};

}  // namespace

double own_arc_bound(const CutProblem& problem, const std::vector<double>& potentials,
                     const std::vector<double>& reduced, const Deadline& deadline) {
  if (!has_time_for(kSearchWork * problem.network.edge_count(), deadline)) return 0;
  const OwnArcs arcs(problem, potentials, reduced);
  double toll = kTollFactor * arcs.empty_cost() / problem.fill(problem.total_demand());
  // Smaller numbers would lose their precision.
  if (!(toll > 0x1p-800 && toll < kInfinity)) return 0;
  double best = arcs.bound(toll);
  // The bound is concave in the toll.
  for (const double factor : {kTollFactor, 1 / kTollFactor}) {
    for (int trial = 0; trial < kMostTollTrials && !deadline.expired(); ++trial) {
      const double next = arcs.bound(toll * factor);
      if (next <= best) break;
      best = next;
      toll *= factor;
    }
  }
  return std::max(best, 0.0);
}

}  // namespace treeroute
