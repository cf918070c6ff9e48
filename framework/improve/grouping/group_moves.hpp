#pragma once

#include <array>

#include "improve/grouping/partition.hpp"
#include "support/marks.hpp"
#include "support/random.hpp"

namespace treeroute {

/// The augmented Lagrangian of a group's capacity. Near the capacity each unit costs the group's multiplier, and
/// `penalty` more for each unit above it or less for each below, down to nothing.
struct OverloadPrice {
  Amount capacity;
  double penalty;

  double slope(const Partition::Group& group, Amount more = 0) const {
    return std::max(0.0, group.multiplier + penalty * static_cast<double>(group.size + more - capacity));
  }
  /// The change of the penalty when a group's size changes.
  double change(const Partition::Group& group, Amount more) const {
    const double before = slope(group);
    const double after = slope(group, more);
    return (after * after - before * before) * (0.5 / penalty);
  }
};

/// The one move on groups, an ejection chain: each group takes a piece and ejects one to the next. The last keeps it,
/// or ejects one to the first. A chain grows while its estimate is promising, and is then costed exactly, by minimum
/// spanning trees.
class GroupMoves {
 public:
  /// A chain tries to eject so many members of each group.
  GroupMoves(Partition& partition, const OverloadPrice& overload, int tries, Random& random)
      : partition_(partition), overload_(overload), tries_(tries), random_(random), moving_(partition.size() + 1) {}

  /// Makes a random move from a point, if it raises the lengths and penalties by at most the allowance. An estimate
  /// may be too high by the margin.
  bool attempt(int point, double allowance, double margin);

 private:
  /// Where packing is tight, three groups do far better than two, and more than five gain nothing.
  static constexpr int kMostGroups = 5;
  /// An estimate looks at all members of a group up to this size.
  static constexpr int kMembersScanned = 32;

  struct Piece {
    enum Shape { kAlone, kSubtree } shape;
    /// The terminal, or the top of the subtree.
    int point;
    Amount size;
    /// What its group's tree saves without it, and its least gate.
    float gain;
    float lowest;
  };

  int neighbouring_group(int point);
  Piece piece_at(int point, Piece::Shape shape) const;
  double joining_cost(const Piece& piece, int group);
  double energy(int count) const;
  bool carry_out(int count, int pieces, double allowance);

  Partition& partition_;
  const OverloadPrice& overload_;
  int tries_;
  Random& random_;
  Marks moving_;
  /// The chain's groups, the piece that leaves each, and the tree that each would have.
  std::array<int, kMostGroups> chain_{};
  std::array<Piece, kMostGroups> pieces_{};
  std::array<Partition::Tree, kMostGroups> trees_;
};

}  // namespace treeroute
