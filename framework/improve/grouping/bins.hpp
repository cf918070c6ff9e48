#pragma once

#include <vector>

#include "improve/common/regions.hpp"
#include "model/design.hpp"

namespace treeroute {

/// The routes that one copy of an edge carries, as bins for the terminals of a group. A group that fits them needs one
/// copy of each edge of its tree, whichever terminal goes into which.
class Bins {
 public:
  Bins(const Instance& instance, Amount copy_capacity);

  /// What a terminal counts for: its demand, or a whole bin if no other fits beside it.
  const std::vector<Amount>& sizes() const { return sizes_; }
  /// The size up to which nearly all groups fit.
  Amount capacity() const { return capacity_; }
  /// Whether every group within the capacity is sure to fit.
  bool never_fail() const { return sure_size_ >= capacity_; }
  /// Whether these terminals, which are within the capacity, are found to fit.
  bool hold(const std::vector<int>& terminals) const;

  /// Splits each route of a design of groups into the routes of the instance, which keep its links.
  Design unpack(const Design& groups) const;

 private:
  /// Positions in `terminals`, bin by bin. If `in_order`, each bin is mostly a stretch of the list.
  Units pack(const std::vector<int>& terminals, bool in_order) const;
  Amount reliable_capacity() const;

  const Instance& instance_;
  Amount bin_;
  Amount count_;
  std::vector<Amount> sizes_;
  Amount capacity_ = 0;
  Amount sure_size_ = 0;
};

}  // namespace treeroute
