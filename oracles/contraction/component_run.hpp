#pragma once

#include "common/incumbent.hpp"
#include "contraction/components.hpp"

namespace treeroute {

/// Borchers and Du's bound on the best k-restricted Steiner tree over the best of all. For k = 2^r + s with s < 2^r it
/// is ((r + 1) 2^r + s) / (r 2^r + s).
double restricted_ratio(int k);

/// What the oracles that choose among full components share: the list before the choice, and the tree after it.
class ComponentRun {
 public:
  /// Lists the components of up to k terminals, as far as the time allows.
  ComponentRun(const SteinerQuery& query, int k);

  /// The MST of the terminals' metric closure, as a list and as a forest. Empty if there was no time for it.
  const std::vector<Candidate>& closure_tree() const { return closure_tree_; }
  BottleneckForest& closure() { return closure_; }
  const FullComponents& components() const { return components_; }
  /// When the choice must end, to leave time for the tree.
  Deadline deadline() const { return best_.deadline_sparing(1.5); }

  /// Makes a tree that weighs at most the MST of the metric closure of the terminals and these nodes. False if the
  /// deadline left no time for one.
  bool span(std::vector<int> centres);
  double cost() const { return best_.cost(); }
  /// The best tree. It has this ratio if the list is complete and all was in time, and otherwise 2.
  SteinerTree answer(double ratio, bool in_time) const;

 private:
  const SteinerQuery& query_;
  Incumbent best_;
  std::vector<Candidate> closure_tree_;
  BottleneckForest closure_;
  FullComponents components_;
  bool listed_in_time_ = false;
};

}  // namespace treeroute
