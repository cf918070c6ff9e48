#pragma once

#include <numeric>
#include <utility>
#include <vector>

#include "support/span.hpp"

namespace treeroute {

/// Many short lists in one array.
template <class Item>
class Lists {
 public:
  Lists() = default;
  /// Takes items in any order, each with the number of its list.
  Lists(int count, const std::vector<std::pair<int, Item>>& items) : all_(items.size()), first_(count + 1, 0) {
    for (const auto& [list, item] : items) ++first_[list];
    std::partial_sum(first_.begin(), first_.end(), first_.begin());
    for (auto entry = items.rbegin(); entry != items.rend(); ++entry) all_[--first_[entry->first]] = entry->second;
  }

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
