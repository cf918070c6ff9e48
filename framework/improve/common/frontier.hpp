#pragma once

#include <cstdint>
#include <cstring>
#include <vector>

namespace treeroute {

/// A binary heap of nodes for very short searches, where guessing branches is most of MinHeap's time. An entry is one
/// integer, so keys must not be negative, and rank only to one part in a million.
class Frontier {
 public:
  bool empty() const { return entries_.empty(); }
  void clear() { entries_.clear(); }

  void push(double key, int node) {
    std::uint64_t bits = 0;
    std::memcpy(&bits, &key, sizeof bits);
    entries_.push_back(bits);
    rise(entries_.size() - 1, bits >> 32 << 32 | static_cast<std::uint32_t>(node));
  }
  int pop() {
    const auto node = static_cast<int>(entries_.front() & UINT32_MAX);
    const std::size_t last = entries_.size() - 1;
    std::size_t hole = 0;
    for (std::size_t child = 1; child < last; child = 2 * hole + 1) {
      child += entries_[child + 1] < entries_[child] ? 1 : 0;
      entries_[hole] = entries_[child];
      hole = child;
    }
    rise(hole, entries_[last]);
    entries_.pop_back();
    return node;
  }

 private:
  void rise(std::size_t hole, std::uint64_t entry) {
    for (; hole > 0 && entry < entries_[(hole - 1) / 2]; hole = (hole - 1) / 2)
      entries_[hole] = entries_[(hole - 1) / 2];
    entries_[hole] = entry;
  }

  std::vector<std::uint64_t> entries_;
};

}  // namespace treeroute
