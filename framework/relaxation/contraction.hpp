#pragma once

#include <memory>

#include "relaxation/cut_problem.hpp"

namespace treeroute {

/// A smaller cut problem whose optimum is no higher. Edges of weight 0 are contracted, dead ends without a terminal are
/// cut off, and a chain of other nodes becomes one edge. It may have no terminal left. The original and its paths must
/// outlive it.
class Contraction {
 public:
  Contraction(const CutProblem& original, const ShortestPaths& from_root);

  const CutProblem& problem() const { return *problem_; }
  const ShortestPaths& from_root() const { return network_ ? own_paths_ : original_paths_; }
  /// Gives each edge of the original the copies of its chain: none in a dead end, and one where it weighs nothing.
  std::vector<float> spread(std::vector<float> copies) const;
  /// The other way: gives each edge the sum of a value over its chain, or the least such sum among parallel chains.
  std::vector<double> gather(std::vector<double> values) const;
  /// The node that stands for the original's root, or for one of its terminals.
  int image(int node) const { return network_ ? node_images_[node] : node; }

 private:
  static constexpr int kWeightless = -2;

  const ShortestPaths& original_paths_;
  /// Empty where the problem is left as it was.
  std::unique_ptr<Network> network_;
  ShortestPaths own_paths_;
  /// By edge of the original: its chain, kNone or kWeightless.
  std::vector<int> chain_of_;
  /// By chain: its ends, and the edge that it became, or kNone.
  std::vector<WeightedEdge> chains_;
  std::vector<int> edge_of_chain_;
  std::vector<int> node_images_;
  std::unique_ptr<CutProblem> problem_;
};

}  // namespace treeroute
