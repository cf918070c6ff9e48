#pragma once

#include <cstdint>
#include <vector>

#include "improve/common/frontier.hpp"
#include "improve/tree/flow_tree.hpp"
#include "support/random.hpp"

namespace treeroute {

/// The one move on a tree: it cuts the key path above a subtree, and hangs the subtree elsewhere by its cheapest path.
///
/// The path may start at any node near the subtree's top, and the edges between then turn round. Demands change only
/// on the cycle that the old and the new way to the sink close, and a move follows each way for a bounded number of
/// edges. So its time does not grow with the network.
class SubtreeMove {
 public:
  /// For the reach, see Tuning::subtree_reach.
  SubtreeMove(const CoreGraph& graph, const FlowPrice& price, FlowTree& tree, double reach, Random& random)
      : graph_(graph),
        price_(price),
        tree_(tree),
        nodes_(tree.nodes),
        labels_(graph.node_count()),
        reach_(reach),
        has_rules_(price.instance().rules.disjoint),
        random_(random) {}

  /// Moves the subtree at a key node other than the sink. It draws one of the places that it finds, or the present one,
  /// by their Boltzmann weights. Returns the change in cost. Crossings are counted as if the old path still lay there.
  double attempt(int top, double temperature, int more_reach = 0);

  /// Elementary steps so far.
  std::uint64_t steps() const { return steps_; }

 private:
  /// What a move notes about a node. Each stamp says which move last did so.
  struct Label {
    /// The move reached the node, settled it, or knows its way to the sink; or the node is on the cut key path.
    std::uint32_t reached = 0;
    std::uint32_t settled = 0;
    std::uint32_t followed = 0;
    std::uint32_t freed = 0;
    /// The node before it on the new path, or kNone inside the subtree.
    int from = kNone;
    /// Where its way to the sink meets the old one.
    int meeting = kNone;
    /// The arc from `from`, as its position there.
    int arc = kNone;
    /// The cost of the path to it, and what the subtree's demand changes in the cost of both ways from there on.
    double distance = 0;
    double onward = 0;
  };

  double noise(double temperature);
  void free_key_path();
  void follow_old_way(int most_edges);
  void list_inside(std::size_t most_nodes);
  void relax_arcs(int node);
  double follow_new_way(int start, std::size_t most_edges);
  bool is_unchanged(int end) const;
  void hang_from(int end);

  const CoreGraph& graph_;
  const FlowPrice& price_;
  FlowTree& tree_;
  std::vector<FlowTree::Node>& nodes_;
  std::vector<Label> labels_;
  double reach_;
  /// True if a path may have crossings, or sinks that it cannot pass.
  bool has_rules_;
  Random& random_;
  std::uint32_t stamp_ = 0;
  std::uint64_t steps_ = 0;

  /// The subtree's top and demand, the node that its key path ends at, and the cost of that path.
  int top_ = kNone;
  Amount demand_ = 0;
  int old_end_ = kNone;
  double old_cost_ = 0;
  /// Of the old way, as far as it was followed: what it would save, and the demand at its end.
  double most_saved_ = 0;
  Amount most_demand_ = 0;
  /// The cost, with noise, that a new place must beat.
  double to_beat_ = 0;
  /// The least distance of a node inside, which may be negative.
  double least_distance_ = 0;
  std::vector<int> inside_;
  std::vector<int> way_;
  Frontier frontier_;
};

}  // namespace treeroute
