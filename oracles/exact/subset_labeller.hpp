#pragma once

#include <cstdint>
#include <vector>

#include "exact/remainder_bound.hpp"
#include "exact/subset_table.hpp"
#include "graph/min_heap.hpp"
#include "support/marks.hpp"

namespace treeroute {

/// Finds the labels of one set of terminals at a time, and keeps those that an optimal tree within the limit may use.
///
/// Beside the dual bound it applies Iwata and Shigemura's test. The rest of an optimal tree joins a label's node to all
/// other terminals, and cannot touch a node at which the set could be attached for less. So a label goes if such nodes
/// separate them.
class SubsetLabeller {
 public:
  /// `labels` are those of smaller sets. Everything given must outlive the labeller.
  SubsetLabeller(const Network& network, const std::vector<int>& terminals, const RemainderBound& bound,
                 const std::vector<SubtreeLabel>& labels, double limit);

  /// Offers a subtree for the next set: two labels that meet at a node, or kNone twice for a terminal by itself.
  void offer(int node, double cost, int first, int second);
  /// Extends the offers along edges, and appends the labels that pass. One that ends with an edge refers to its
  /// predecessor by position in `out`. Returns the work.
  std::int64_t finish(const TerminalSet& set, std::vector<SubtreeLabel>& out);

 private:
  struct State {
    double cost = kInfinity;
    double room = 0;
    int first = kNone;
    int second = kNone;
    /// Whether the subtree, and all that it extends, have passed the tests so far.
    bool alive = false;
    bool settled = false;
    int place = kNone;  // In the output.
  };
  /// A node of a subtree, with the longest stretch without a fork or terminal between it and the subtree's top.
  struct Reach {
    int label;
    double stretch;
    double longest;
  };

  bool spread(const TerminalSet& set, const RemainderBound::Split& split);
  void find_shared_nodes();
  void block_near_shared_nodes();
  double level(int node) const;
  double flood_from_outside(const TerminalSet& set);
  int predecessor(int node) const { return network_.opposite(-2 - states_[node].second, node); }

  const Network& network_;
  const std::vector<int>& terminals_;
  const RemainderBound& bound_;
  const std::vector<SubtreeLabel>& labels_;
  /// A test must fail by this much, which is more than rounding can cause.
  const double margin_;
  const double limit_;
  std::vector<int> position_;  // By node: among the terminals.
  std::int64_t work_ = 0;

  std::vector<State> states_;
  std::vector<int> reached_;
  std::vector<int> settled_;
  MinHeap heap_;

  std::vector<int> shared_;
  std::vector<double> radius_;
  std::vector<Reach> pending_;
  Marks blocked_;
  Marks seen_;
  Marks flooded_;
  std::vector<double> width_;  // The highest level at which a flooded node is reached.
  std::vector<int> queue_;
};

}  // namespace treeroute
