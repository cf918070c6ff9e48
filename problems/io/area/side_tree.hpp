#pragma once

#include <algorithm>
#include <vector>

#include "model/site.hpp"

namespace treeroute {

/// The sides of some rings, under a binary tree of boxes. Sides that follow each other lie near each other, so the
/// tree halves them in their own order.
class SideTree {
 public:
  struct Side {
    Site::Place from;
    Site::Place to;
    int ring;
  };
  struct Box {
    Site::Place low{kInfinity, kInfinity};
    Site::Place high{-kInfinity, -kInfinity};

    Box& add(Site::Place place) {
      low = {std::min(low.x, place.x), std::min(low.y, place.y)};
      high = {std::max(high.x, place.x), std::max(high.y, place.y)};
      return *this;
    }
    bool is_within(double reach, const Box& other) const {
      return low.x - reach <= other.high.x && other.low.x <= high.x + reach && low.y - reach <= other.high.y &&
             other.low.y <= high.y + reach;
    }
  };

  /// There must be a side.
  explicit SideTree(std::vector<Side> sides) : sides_(std::move(sides)), boxes_(4 * sides_.size()) {
    build(1, 0, static_cast<int>(sides_.size()));
  }

  const std::vector<Side>& sides() const { return sides_; }

  /// Tests, in order, the sides whose boxes are of interest, until one passes. Says whether one did.
  template <class Interest, class Test>
  bool any_of(const Interest& is_of_interest, const Test& test) const {
    return search(1, 0, static_cast<int>(sides_.size()), is_of_interest, test);
  }

 private:
  Box build(std::size_t node, int first, int last) {
    if (last - first == 1) return boxes_[node].add(sides_[first].from).add(sides_[first].to);
    const int middle = first + (last - first) / 2;
    for (const Box& half : {build(2 * node, first, middle), build(2 * node + 1, middle, last)})
      boxes_[node].add(half.low).add(half.high);
    return boxes_[node];
  }

  template <class Interest, class Test>
  bool search(std::size_t node, int first, int last, const Interest& is_of_interest, const Test& test) const {
    if (!is_of_interest(boxes_[node])) return false;
    if (last - first == 1) return test(first);
    const int middle = first + (last - first) / 2;
    return search(2 * node, first, middle, is_of_interest, test) ||
           search(2 * node + 1, middle, last, is_of_interest, test);
  }

  std::vector<Side> sides_;
  std::vector<Box> boxes_;
};

}  // namespace treeroute
