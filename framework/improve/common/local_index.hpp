#pragma once

#include <cstdint>
#include <vector>

#include "model/network.hpp"

namespace treeroute {

/// Numbers the few nodes or links that one thread works on, from 0, in memory that does not grow with the network.
class LocalIndex {
 public:
  int size() const { return static_cast<int>(items_.size()); }
  int item(int number) const { return items_[number]; }
  /// kNone for an item that has no number.
  int find(int item) const { return slots_[slot_of(item)].number; }

  /// The item's number, which is the next one if it is new.
  int add(int item) {
    Slot& slot = slots_[slot_of(item)];
    if (slot.number != kNone) return slot.number;
    slot = {item, size()};
    items_.push_back(item);
    if (3 * items_.size() > slots_.size()) {
      slots_.assign(4 * slots_.size(), {});
      for (int number = 0; number < size(); ++number) slots_[slot_of(items_[number])] = {items_[number], number};
    }
    return size() - 1;
  }

 private:
  struct Slot {
    int item = kNone;
    int number = kNone;
  };

  std::size_t slot_of(int item) const {
    std::size_t slot = (static_cast<std::uint64_t>(item) * 0x9e3779b97f4a7c15U) >> 32;
    while (slots_[slot &= slots_.size() - 1].item != item && slots_[slot].number != kNone) ++slot;
    return slot;
  }

  std::vector<Slot> slots_ = std::vector<Slot>(256);
  std::vector<int> items_;
};

}  // namespace treeroute
