#pragma once

#include <array>
#include <optional>

#include "improve/grouping/partition.hpp"
#include "support/marks.hpp"
#include "support/random.hpp"

namespace treeroute {

/// The augmented Lagrangian of a group's capacity. Near the capacity each unit costs the group's worth, and `stiffness`
/// more for each unit above it or less for each below, down to nothing.
struct Overload {
  Amount capacity;
  double stiffness;

  double slope(double worth, Amount size) const {
    return std::max(0.0, worth + stiffness * static_cast<double>(size - capacity));
  }
  /// The change of the penalty when a group's size changes.
  double change(const Partition::Group& group, Amount more) const {
    const double before = slope(group.worth, group.size);
    const double after = slope(group.worth, group.size + more);
    return (after * after - before * before) * (0.5 / stiffness);
  }
};

/// The operators on groups: a piece of one goes to another, which may hand a piece back or on to a third.
///
/// A move is first estimated, and most fail on that. The rest are costed exactly, by minimum spanning trees.
class GroupMoves {
 public:
  /// At most `spare` more groups are emptied than are started.
  GroupMoves(Partition& partition, const Overload& overload, int spare, Random& random)
      : partition_(partition), overload_(overload), spare_(spare), random_(random), moving_(partition.size() + 1) {}

  /// Makes a random move around a point, if it raises the lengths and penalties by at most the allowance. An estimate
  /// may be too high by the margin.
  bool attempt(int point, double allowance, double margin);
  void forbid_new_groups() { starts_groups_ = false; }

 private:
  /// A piece of a group on its way to another.
  struct Transfer {
    enum Shape { kAlone, kSubtree, kAllButSubtree } shape;
    /// The point from which it is to be joined, and the top of that subtree.
    int point;
    int top;
    int source;
    int target;
    Amount size;
    /// What its group's tree saves without it, and its least exit.
    float gain;
    float lowest;
  };

  int neighbouring_group(int point);
  std::optional<Transfer> draw_piece(int point, int target);
  double joining_cost(const Transfer& transfer);
  double penalty(const Transfer& first, const Transfer* second) const;
  /// A group's length and penalty, counted afresh, up to a constant.
  double energy(int group) const;
  bool carry_out(const Transfer& first, const Transfer* second, double allowance);

  Partition& partition_;
  const Overload& overload_;
  int spare_;
  bool starts_groups_ = true;
  Random& random_;
  Marks moving_;
  std::array<Partition::Tree, 3> trees_;
};

}  // namespace treeroute
