#pragma once

#include <cstdint>
#include <map>
#include <unordered_map>
#include <vector>

#include "improve/tree/flow_tree.hpp"

namespace treeroute {

/// The feasible branches that annealing has passed through, where routes are disjoint. A branch is all that hangs from
/// one feeder. Of those with the same nodes and the same feeder, only the cheapest is kept.
class BranchPool {
 public:
  /// Larger branches seldom recur, and are not kept.
  static constexpr int kMostNodes = 64;

  struct Member {
    int node;
    bool is_served;
    FlowTree::Node at;
  };
  struct Branch {
    /// Of its edges, and of the terminals that it passes by.
    double cost;
    int first;
    int size;
  };

  /// Adds a tree's branches, and returns the steps that it took. Every tree must be of the same core graph.
  std::uint64_t collect(const CoreGraph& graph, const FlowPrice& price, const FlowTree& tree);

  const std::vector<Branch>& branches() const { return branches_; }
  /// The first is the feeder's outer end.
  Span<Member> members(const Branch& branch) const {
    return {members_.data() + branch.first, members_.data() + branch.first + branch.size};
  }

  /// Remembers a feasible tree, unless a known one is no dearer and has no larger branch.
  void keep(const CoreGraph& graph, const FlowPrice& price, const FlowTree& tree);
  /// The cheapest of those whose branches have at most this demand, or null.
  const KeptTree* best_within(Amount capacity) const;
  /// By the demand of their largest branch. Costs fall as that rises.
  const std::map<Amount, KeptTree>& trees() const { return trees_; }

 private:
  void forget_older_half();

  std::map<Amount, KeptTree> trees_;
  std::vector<Branch> branches_;
  std::vector<Member> members_;
  /// By a hash of a branch's nodes and feeder: its position.
  std::unordered_map<std::uint64_t, int> positions_;
};

/// By node: the outer end of the feeder that it hangs from, or kNone for a sink and outside the tree.
std::vector<int> branch_tops(const CoreGraph& graph, const FlowTree& tree);

/// What a node adds to the cost of its branch. Outside the tree, that is the prize of its terminal, or 0.
double cost_at(const CoreGraph& graph, const FlowPrice& price, const FlowTree& tree, int node);

}  // namespace treeroute
