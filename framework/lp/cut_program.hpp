#pragma once

#include "graph/shortest_paths.hpp"
#include "lp/cuts/capacity_sets.hpp"
#include "model/gap.hpp"

namespace treeroute {

/// A cut problem as a linear program whose first columns are the arcs. It looks only for solutions that beat the gap's
/// cost, so what it proves holds only up to cutoff(), and prove() is the way to report it.
class CutProgram {
 public:
  /// False if the program would be too large to be of use, its numbers too large for the simplex method, or the time
  /// too short to build it. It takes no prices but copies.
  static bool fits(const CutProblem& problem, const Deadline& deadline = {});

  /// Runs a dual ascent, whose bound goes to the gap, whose sets become the first rows and whose reduced costs rule out
  /// arcs. The problem has a terminal and the gap has a cost. Both must outlive the program.
  CutProgram(const CutProblem& problem, const ShortestPaths& from_root, const Deadline& deadline, Gap& gap);

  const CutProblem& problem() const { return problem_; }
  LazyProgram& lp() { return lp_; }
  const ArcLayer& arcs() const { return layer_; }
  /// By arc: 1 where the ascent left no reduced cost, else 0. These arcs connect the terminals.
  const std::vector<double>& saturated() const { return saturated_; }

  /// A bound this high leaves no solution worth finding. It never rises.
  double cutoff() const { return cutoff_under(gap_.cost()); }
  /// The least bound that the gap counts as reaching this cost.
  double cutoff_under(double cost) const;
  /// Reports a bound that holds for the solutions below the cutoff.
  void prove(double bound) { gap_.raise_bound(std::min(bound, cutoff())); }
  bool closed() const { return gap_.closed(); }

  /// Adds rows that the last solution violates, and says how many. `thorough` spends more on the heuristics.
  int separate(bool thorough, const Deadline& deadline);
  /// Adds the deepest of these violated rows, and says how many.
  int add_cuts(std::vector<LinearRow> rows);

  /// Keeps the last solve's bound and reduced costs for tighten(). No column may be narrowed by branching then.
  void keep_duals();
  /// Narrows for good the columns that the kept duals price above the cutoff. None may be narrowed by branching.
  void tighten();

 private:
  const CutProblem& problem_;
  Gap& gap_;
  LazyProgram lp_;
  std::vector<char> usable_;
  std::vector<double> saturated_;
  NodeSet is_terminal_;
  ArcLayer layer_;
  CapacitySets capacity_sets_;
  Random random_{1};

  double kept_bound_ = 0;
  std::vector<double> kept_reduced_;
};

}  // namespace treeroute
