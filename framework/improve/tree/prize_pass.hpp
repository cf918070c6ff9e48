#pragma once

#include <cstdint>
#include <vector>

#include "improve/tree/flow_tree.hpp"
#include "support/random.hpp"

namespace treeroute {

/// Decides whom a tree serves. It adds whole subtrees that earn their cost, and then drops those that do not.
///
/// A subtree's demand also costs something on its way to the sink. That is first estimated from the slope of the
/// prices, and is summed edge by edge only where the estimate leaves doubt.
class PrizePass {
 public:
  PrizePass(const CoreGraph& graph, const FlowPrice& price, FlowTree& tree, Random& random)
      : graph_(graph), price_(price), tree_(tree), nodes_(tree.nodes), random_(random) {}

  /// Each prize counts so many times, with noise of the temperature's size. Returns the elementary steps that it took.
  std::uint64_t run(double prize_factor, double temperature);

 private:
  /// Of a node in the tree: its edges to the sink, and what they cost for each further unit of demand.
  struct Way {
    int depth = 0;
    double rate = 0;
  };

  void survey();
  /// Whether a change in the demand at a node, and a gain that comes with it, lower the cost. If so, it is made.
  bool pays(int node, Amount more, double gain);
  void set_served(int node, bool served);
  std::vector<WeightedEdge> edges_outside(std::vector<Arc>& arcs) const;
  void grow();
  void prune();

  const CoreGraph& graph_;
  const FlowPrice& price_;
  FlowTree& tree_;
  std::vector<FlowTree::Node>& nodes_;
  Random& random_;
  std::uint64_t steps_ = 0;
  /// By node, with noise.
  std::vector<double> prizes_;
  /// The tree's nodes, each after its parent.
  std::vector<int> order_;
  std::vector<Way> ways_;
};

}  // namespace treeroute
