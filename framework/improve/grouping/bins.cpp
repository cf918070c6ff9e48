#include "improve/grouping/bins.hpp"

#include <algorithm>
#include <numeric>
#include <set>

namespace treeroute {
namespace {

/// The items that are left to pack, by size and then by position.
using Items = std::set<std::pair<Amount, int>>;

/// The first of the largest items that fit, or the end.
Items::const_iterator largest_within(const Items& items, Amount room) {
  const auto above = items.upper_bound({room, INT32_MAX});
  return above == items.begin() ? items.end() : items.lower_bound({std::prev(above)->first, 0});
}

/// The largest item that fits, unless a smaller one and a partner of it fill the room better.
Items::const_iterator next_item(const Items& items, Amount room) {
  constexpr int kSizesTried = 8;
  auto best = largest_within(items, room);
  if (best == items.end() || best->first <= (room - 1) / 2) return best;
  Amount fullest = 0;
  auto item = best;
  for (int tried = 0; tried < kSizesTried && item != items.end() && fullest < room; ++tried) {
    auto partner = largest_within(items, room - item->first);
    if (partner == item && (++partner == items.end() || partner->first != item->first)) {
      partner = largest_within(items, item->first - 1);
    }
    const Amount filled = item->first + (partner == items.end() ? 0 : partner->first);
    if (filled > fullest) {
      fullest = filled;
      best = item;
    }
    item = largest_within(items, item->first - 1);
  }
  return best;
}

}  // namespace

Bins::Bins(const Instance& instance, Amount copy_capacity) : instance_(instance) {
  const Rules& rules = instance.rules;
  const bool paths = rules.unit == LoadUnit::kDemand;
  bin_ = paths ? copy_capacity : std::min(rules.route_capacity, kMaxAmount);
  count_ = paths ? 1 : copy_capacity;
  Amount unit = 0;
  Amount least = bin_;
  for (const Terminal& terminal : instance.terminals) {
    unit = std::gcd(unit, terminal.demand);
    least = std::min(least, terminal.demand);
  }
  if (unit > 0 && unit <= bin_) bin_ -= bin_ % unit;
  Amount largest = 0;
  Amount total = 0;
  for (const auto& [node, demand] : instance.terminals) {
    // Rounding up must not let the sizes' sum overflow.
    const bool fills = demand > bin_ - least && bin_ < kMaxAmount / instance.terminal_count();
    total += sizes_.emplace_back(fills ? bin_ : std::min(demand, bin_));
    largest = std::max(largest, sizes_.back());
  }
  // A bin is closed only when the largest item does not fit it.
  const auto capped = [](WideAmount amount) { return static_cast<Amount>(std::min<WideAmount>(amount, kMaxAmount)); };
  sure_size_ = capped(WideAmount{count_ - 1} * (bin_ - largest + std::min(unit, largest)) + bin_);
  capacity_ = capped(WideAmount{bin_} * count_);
  if (total <= sure_size_) sure_size_ = capacity_;
  if (!never_fail()) capacity_ = std::max(sure_size_, reliable_capacity());
}

/// Packs samples into a few bins, and lowers their fill until hardly any sample fails.
Amount Bins::reliable_capacity() const {
  constexpr int kSamples = 40;
  constexpr int kMostFailures = 4;
  constexpr Amount kMostBins = 16;
  constexpr std::size_t kMostItems = 500;
  constexpr double kStep = 0.01;
  const Amount bins = std::min(count_, kMostBins);
  Random random(1);
  for (double fill = 1;; fill -= kStep) {
    int failures = 0;
    for (int sample = 0; sample < kSamples && failures <= kMostFailures; ++sample) {
      std::vector<int> terminals;
      auto room = static_cast<double>(bin_) * static_cast<double>(bins) * fill;
      for (int misses = 0; misses < 3 && terminals.size() < kMostItems;) {
        const int terminal = random.below(sizes_.size());
        const auto size = static_cast<double>(sizes_[terminal]);
        misses += size > room ? 1 : 0;
        if (size > room) continue;
        room -= size;
        terminals.push_back(terminal);
      }
      failures += static_cast<Amount>(pack(terminals, false).size()) > bins ? 1 : 0;
    }
    if (failures <= kMostFailures)
      return fill == 1 ? capacity_ : static_cast<Amount>(fill * static_cast<double>(capacity_));
  }
}

Units Bins::pack(const std::vector<int>& terminals, bool in_order) const {
  Items items;
  const int count = static_cast<int>(terminals.size());
  for (int position = 0; position < count; ++position) items.emplace(sizes_[terminals[position]], position);
  Units bins;
  for (int next = 0; !items.empty();) {
    std::vector<int>& bin = bins.emplace_back();
    Amount room = bin_;
    const auto take = [&](Items::const_iterator item) {
      room -= item->first;
      bin.push_back(item->second);
      items.erase(item);
    };
    for (; in_order && next < count && !items.empty() && items.rbegin()->first <= room / 2; ++next) {
      if (const auto item = items.find({sizes_[terminals[next]], next}); item != items.end()) take(item);
    }
    for (auto item = next_item(items, room); item != items.end(); item = next_item(items, room)) take(item);
  }
  return bins;
}

bool Bins::hold(const std::vector<int>& terminals) const {
  if (never_fail()) return true;
  Amount size = 0;
  for (const int terminal : terminals) size += sizes_[terminal];
  return size <= sure_size_ || static_cast<Amount>(pack(terminals, false).size()) <= count_;
}

Design Bins::unpack(const Design& groups) const {
  Design design(instance_.sink);
  for (int link = 1; link < groups.link_count(); ++link) {
    design.add_link(groups.link(link).node, groups.link(link).edge, groups.link(link).next);
  }
  const bool paths = instance_.rules.unit == LoadUnit::kDemand;
  std::vector<int> terminals;
  for (int group = 0; group < groups.route_count(); ++group) {
    const Span<Stop> stops = groups.stops(group);
    if (count_ == 1) {
      for (const Stop& stop : stops) {
        design.add_stop(stop.terminal, stop.link);
        if (paths) design.end_route();
      }
      if (!paths) design.end_route();
      continue;
    }
    terminals.clear();
    for (const Stop& stop : stops) terminals.push_back(stop.terminal);
    Units bins = pack(terminals, true);
    if (static_cast<Amount>(bins.size()) > count_) bins = pack(terminals, false);
    for (const std::vector<int>& bin : bins) {
      for (const int position : bin) design.add_stop(stops[position].terminal, stops[position].link);
      design.end_route();
    }
  }
  return design;
}

}  // namespace treeroute
