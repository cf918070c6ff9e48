#pragma once

#include "lp/solver/lazy_program.hpp"
#include "model/gap.hpp"

namespace treeroute {

/// A linear program with cutting planes that bounds the cost of designs. It looks only for solutions that beat the
/// gap's cost, so what it proves holds only up to cutoff(), and prove() is the way to report it.
class BoundingProgram {
 public:
  virtual ~BoundingProgram() = default;

  LazyProgram& lp() { return lp_; }

  /// A bound this high leaves no solution worth finding. It never rises.
  double cutoff() const { return cutoff_under(std::min(gap_.cost(), above_all_)); }
  /// The least bound that the gap counts as reaching this cost.
  double cutoff_under(double cost) const;
  /// Reports a bound that holds for the solutions below the cutoff.
  void prove(double bound) { gap_.raise_bound(std::min(bound, cutoff())); }
  bool closed() const { return gap_.closed(); }

  /// Adds rows that the last solution violates, and says how many. `thorough` spends more on the heuristics.
  virtual int separate(bool thorough, const Deadline& deadline) = 0;
  /// Adds the deepest of these violated rows, and says how many.
  int add_cuts(std::vector<LinearRow> rows);

  /// Keeps the last solve's bound and reduced costs for tighten(). No column may be narrowed by branching then.
  void keep_duals();
  /// Narrows for good the columns that the kept duals price above the cutoff. None may be narrowed by branching.
  void tighten();

 protected:
  /// See LazyProgram for `dearest`. `above_all` stands for the gap's cost while no design is known.
  BoundingProgram(double dearest, Gap& gap, double above_all = kInfinity)
      : gap_(gap), lp_(dearest), above_all_(above_all) {}

  Gap& gap_;
  LazyProgram lp_;
  /// By column, as far as it goes: 0 once it is ruled out for good, so that new rows need not hold it.
  std::vector<char> usable_;

 private:
  double above_all_;
  double kept_bound_ = 0;
  std::vector<double> kept_reduced_;
};

}  // namespace treeroute
