#pragma once

#include <utility>
#include <vector>

#include "improve/common/regions.hpp"
#include "improve/common/tuning.hpp"

namespace treeroute {

/// A partition of the terminals into groups, each spanned by a tree whose edges stand for paths. A group costs the
/// length of its tree plus the gate of its hub, which is its terminal nearest to the sink.
class Groups {
 public:
  /// Every terminal is a group by itself.
  explicit Groups(int count = 0) : up_(count, {kNone, 0}) {}

  bool empty() const { return up_.empty(); }
  /// The edge to the parent, which is kNone at a root.
  const Neighbour& up(int terminal) const { return up_[terminal]; }
  void set_up(int terminal, Neighbour edge) { up_[terminal] = edge; }
  /// Makes a terminal its tree's root, and hangs that from another tree; or from none.
  void hang(int terminal, Neighbour edge) {
    while (terminal != kNone) {
      const Neighbour old = std::exchange(up_[terminal], edge);
      edge = {std::exchange(terminal, old.terminal), old.length};
    }
  }

  /// Each group's terminals in preorder.
  Units list() const;

 private:
  std::vector<Neighbour> up_;
};

/// The problem of grouping: terminals with sizes, in groups that hold at most a capacity.
struct Grouping {
  const Neighbours& neighbours;
  /// More pairs whose distance is known, in any order.
  const Neighbours& farther;
  const std::vector<double>& gates;
  const std::vector<Amount>& sizes;
  Amount capacity;
  /// Whether a path may pass a terminal of another group.
  bool has_shortcuts;
  const Tuning& tuning;
};

/// Esau and Williams' method: joins two groups wherever that saves most, until no join fits and saves.
///
/// An edge counts as shorter by `bias` times the difference of its ends' gates, which draws groups out toward the sink.
Groups savings(const Grouping& grouping, double bias);

}  // namespace treeroute
