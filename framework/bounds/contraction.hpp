#pragma once

#include <memory>

#include "bounds/cut_problem.hpp"

namespace treeroute {

/// A smaller cut problem whose optimum is no higher. Edges of weight 0 are contracted, dead ends without a terminal are
/// cut off, and a chain of other nodes becomes one edge. It may have no terminal left. The original must outlive it.
class Contraction {
 public:
  explicit Contraction(const CutProblem& original);

  const CutProblem& problem() const { return *problem_; }

 private:
  std::unique_ptr<Network> network_;
  std::unique_ptr<CutProblem> problem_;
};

}  // namespace treeroute
