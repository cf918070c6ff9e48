#pragma once

#include <utility>
#include <vector>

namespace treeroute {

/// An array whose changes since the last commit can be taken back, in time proportional to their number.
template <class Item>
class Undoable {
 public:
  explicit Undoable(std::size_t size = 0, const Item& item = {}) : items_(size, item) {}

  const Item& operator[](int index) const { return items_[index]; }
  int size() const { return static_cast<int>(items_.size()); }
  int count() const { return static_cast<int>(items_.size() - free_.size()); }
  Item& edit(int index) { return items_[log_.emplace_back(index, items_[index]).first]; }
  /// Puts an item in a free place, and returns that.
  int add(const Item& item) {
    if (free_.empty()) {
      free_.push_back(count());
      items_.emplace_back();
    }
    items_[added_.emplace_back(free_.back())] = item;
    free_.pop_back();
    return added_.back();
  }
  /// The item can still be read until the commit.
  void drop(int index) { dropped_.push_back(index); }

  /// Commits the changes, or takes them back.
  void settle(bool keep) {
    for (; !keep && !log_.empty(); log_.pop_back()) items_[log_.back().first] = log_.back().second;
    for (const int index : keep ? dropped_ : added_) free_.push_back(index);
    log_.clear();
    added_.clear();
    dropped_.clear();
  }

 private:
  std::vector<Item> items_;
  std::vector<std::pair<int, Item>> log_;
  std::vector<int> free_;
  std::vector<int> added_;
  std::vector<int> dropped_;
};

}  // namespace treeroute
