#pragma once

#include <lemon/dheap.h>
#include <lemon/maps.h>

#include <cstddef>
#include <optional>

namespace treeroute {

/// LEMON's four-way heap without its index of items, so that it costs nothing to make and may hold an item many times.
/// There is no decrease-key: push the item again and skip the stale entry when it comes up.
class MinHeap {
 public:
  struct Entry {
    double key;
    int item;
  };

  MinHeap() = default;
  MinHeap(const MinHeap&) = default;
  MinHeap(MinHeap&&) = default;
  ~MinHeap() = default;
  /// LEMON's heaps hold a reference, and so cannot be assigned.
  MinHeap& operator=(MinHeap other) {
    heap_.emplace(std::move(*other.heap_));
    return *this;
  }

  bool empty() const { return heap_->empty(); }
  std::size_t size() const { return heap_->size(); }
  void clear() { heap_->clear(); }
  Entry top() const { return {heap_->prio(), heap_->top()}; }

  void push(double key, int item) { heap_->push(item, key); }
  Entry pop() {
    const Entry least = top();
    heap_->pop();
    return least;
  }

 private:
  using NoIndex = lemon::NullMap<int, int>;
  static inline NoIndex no_index;

  std::optional<lemon::DHeap<double, NoIndex, 4>> heap_{std::in_place, no_index};
};

}  // namespace treeroute
