#pragma once

#include <cstdint>
#include <vector>

#include "improve/grouping/groups.hpp"

namespace treeroute {

/// The groups of one region, with the distances among its terminals as a table. Point 0 is the sink, and the terminals
/// are the points from 1. A group's tree is a minimum spanning tree of its points and the sink.
class Partition {
 public:
  static constexpr int kSink = 0;

  struct Point {
    int group = kNone;
    int parent = kSink;
    float length = 0;
    /// What the tree would save if the point left and its neighbours in it were joined up.
    float gain = 0;
    Amount size = 0;
    /// Of its subtree: the size, and the least gate.
    Amount below = 0;
    float lowest = 0;
  };
  /// Members, each after its parent.
  struct Tree {
    std::vector<int> members;
    std::vector<int> parents;
    double length = 0;
  };
  struct Group {
    Tree tree;
    Amount size = 0;
    /// The multiplier of its capacity: the price of a unit of room in it.
    double multiplier = 0;
  };

  /// Takes whole groups, each in preorder. `point_of` gives each terminal's point, and may hold anything for those of
  /// other regions.
  Partition(const Grouping& grouping, const Groups& groups, const std::vector<int>& terminals,
            const std::vector<int>& point_of, const std::vector<double>& multipliers);
  void store(const std::vector<int>& terminals, Groups& groups) const;

  int size() const { return static_cast<int>(points_.size()) - 1; }
  const Point& operator[](int point) const { return points_[point]; }
  /// The distances from a point. A pair whose distance is not known is farther than the way through the sink.
  const float* row(int point) const { return distances_.data() + point * points_.size(); }
  Span<Neighbour> near(int point) const { return neighbours_.of(point - 1); }
  /// The last one is empty.
  const std::vector<Group>& groups() const { return groups_; }
  /// Changes each multiplier by this rate times the group's overload, or its room.
  void adapt_multipliers(double rate);

  /// Orders the members of a tree and gives them their parents, by Prim's method.
  void span(Tree& tree);
  /// Exchanges the group's tree for this one.
  void adopt(int group, Tree& tree);

  void add_work(double steps) { work_ += steps; }
  double work() const { return work_; }

 private:
  Amount capacity_;
  std::vector<Point> points_;
  std::vector<float> distances_;
  Neighbours neighbours_;
  std::vector<Group> groups_{1};
  std::vector<std::uint64_t> keys_;
  std::vector<int> last_child_;
  double work_ = 0;
};

}  // namespace treeroute
