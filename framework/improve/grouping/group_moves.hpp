#pragma once

#include <array>

#include "improve/grouping/partition.hpp"
#include "support/marks.hpp"
#include "support/random.hpp"

namespace treeroute {

/// The augmented Lagrangian of a group's capacity. Near the capacity each unit costs the group's worth, and `stiffness`
/// more for each unit above it or less for each below, down to nothing.
struct OverloadPrice {
  Amount capacity;
  double stiffness;

  double slope(const Partition::Group& group, Amount more = 0) const {
    return std::max(0.0, group.worth + stiffness * static_cast<double>(group.size + more - capacity));
  }
  /// The change of the penalty when a group's size changes.
  double change(const Partition::Group& group, Amount more) const {
    const double before = slope(group);
    const double after = slope(group, more);
    return (after * after - before * before) * (0.5 / stiffness);
  }
};

/// The one operator on groups, a chain: each group hands a piece to the next, and the last keeps it or hands one to the
/// first. A chain grows while its estimate is promising, and is then costed exactly, by minimum spanning trees.
class GroupMoves {
 public:
  GroupMoves(Partition& partition, const OverloadPrice& overload, Random& random)
      : partition_(partition), overload_(overload), random_(random), moving_(partition.size() + 1) {}

  /// Makes a random move from a point, if it raises the lengths and penalties by at most the allowance. An estimate
  /// may be too high by the margin.
  bool attempt(int point, double allowance, double margin);

 private:
  /// Where packing is tight, three groups do far better than two, and more than five gain nothing.
  static constexpr int kMostGroups = 5;

  struct Piece {
    enum Shape { kAlone, kSubtree, kAllButSubtree } shape;
    /// The point from which it is to be joined, and the top of that subtree.
    int point;
    int top;
    Amount size;
    /// What its group's tree saves without it, and its least exit.
    float gain;
    float lowest;
  };

  int neighbouring_group(int point);
  Piece piece_at(int point, int top, Piece::Shape shape) const;
  Piece draw_piece(int point);
  double joining_cost(const Piece& piece, int group);
  double energy(int count) const;
  bool carry_out(int count, int pieces, double allowance);

  Partition& partition_;
  const OverloadPrice& overload_;
  Random& random_;
  Marks moving_;
  /// The chain's groups, the piece that leaves each, and the tree that each would have.
  std::array<int, kMostGroups> chain_{};
  std::array<Piece, kMostGroups> pieces_{};
  std::array<Partition::Tree, kMostGroups> trees_;
};

}  // namespace treeroute
