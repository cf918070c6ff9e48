#pragma once

#include <vector>

#include "support/span.hpp"

namespace treeroute {

/// Many short lists in one array, which are written one after another.
template <class Item>
class Lists {
 public:
  Span<Item> of(int list) const { return {all_.data() + first_[list], all_.data() + first_[list + 1]}; }
  int size() const { return static_cast<int>(first_.size()) - 1; }

  /// Adds to the list that the next end_list() completes.
  void add(const Item& item) { all_.push_back(item); }
  void end_list() { first_.push_back(all_.size()); }
  template <class Items>
  void add_list(const Items& items) {
    all_.insert(all_.end(), items.begin(), items.end());
    end_list();
  }
  template <class Edit>
  void edit_each(int list, Edit edit) {
    for (std::size_t index = first_[list]; index < first_[list + 1]; ++index) edit(all_[index]);
  }

 private:
  std::vector<Item> all_;
  std::vector<std::size_t> first_{0};
};

}  // namespace treeroute
