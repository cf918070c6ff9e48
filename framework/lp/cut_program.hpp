#pragma once

#include "graph/shortest_paths.hpp"
#include "lp/bounding_program.hpp"
#include "lp/cuts/capacity_sets.hpp"

namespace treeroute {

/// A cut problem as a linear program whose first columns are the arcs.
class CutProgram : public BoundingProgram {
 public:
  /// False if the program would be too large to be of use, its numbers too large for the simplex method, or the time
  /// too short to build it. It takes no prices but copies.
  static bool fits(const CutProblem& problem, const Deadline& deadline = {});

  /// Runs a dual ascent, whose bound goes to the gap, whose sets become the first rows and whose reduced costs rule out
  /// arcs. The problem has a terminal and the gap has a cost. Both must outlive the program.
  CutProgram(const CutProblem& problem, const ShortestPaths& from_root, const Deadline& deadline, Gap& gap);

  const CutProblem& problem() const { return problem_; }
  const ArcLayer& arcs() const { return layer_; }
  /// By arc: 1 where the ascent left no reduced cost, else 0. These arcs connect the terminals.
  const std::vector<double>& saturated() const { return saturated_; }

  int separate(bool thorough, const Deadline& deadline) override;

 private:
  const CutProblem& problem_;
  std::vector<double> saturated_;
  NodeSet is_terminal_;
  ArcLayer layer_;
  CapacitySets capacity_sets_;
  Random random_{1};
};

}  // namespace treeroute
