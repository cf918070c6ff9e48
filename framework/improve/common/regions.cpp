#include "improve/common/regions.hpp"

#include <numeric>

#include "graph/min_heap.hpp"
#include "support/marks.hpp"

namespace treeroute {
namespace {

/// Halves a range of units again and again: those nearer to a random one, and the rest.
class Bisection {
 public:
  Bisection(const Neighbours& neighbours, const Units& units, Random& random)
      : units_(units), random_(random), order_(units.size()), waiting_(units.size()) {
    std::iota(order_.begin(), order_.end(), 0);
    std::vector<int> unit_of(neighbours.size());
    for (const int unit : order_) {
      for (const int terminal : units[unit]) unit_of[terminal] = unit;
    }
    for (const int unit : order_) {
      waiting_.clear();
      for (const int terminal : units[unit]) {
        for (const auto& [other, length] : neighbours.of(terminal)) {
          if (waiting_.add(unit_of[other])) touching_.add({unit_of[other], length});
        }
      }
      touching_.end_list();
    }
  }

  void split(int first, int last, int count, Units& regions) {
    if (count == 1 || last - first == 1) {
      regions.emplace_back(order_.begin() + first, order_.begin() + last);
      return;
    }
    sort_by_distance(first, last);
    std::int64_t left = 0;
    for (int place = first; place < last; ++place) left += size_at(place);
    left = left * (count / 2) / count - size_at(first);
    int middle = first + 1;
    for (; middle + 1 < last && 2 * left > size_at(middle); ++middle) left -= size_at(middle);
    split(first, middle, count / 2, regions);
    split(middle, last, count - count / 2, regions);
  }

 private:
  std::int64_t size_at(int place) const { return static_cast<std::int64_t>(units_[order_[place]].size()); }

  void sort_by_distance(int first, int last) {
    std::swap(order_[first], order_[random_.between(first, last - 1)]);
    const std::vector<int> starts(order_.begin() + first, order_.begin() + last);
    waiting_.clear();
    for (const int unit : starts) waiting_.add(unit);
    for (const int start : starts) {
      for (heap_.push(0, start); !heap_.empty();) {
        const auto [distance, unit] = heap_.pop();
        if (!waiting_.has(unit)) continue;
        waiting_.remove(order_[first++] = unit);
        for (const auto& [other, length] : touching_.of(unit)) {
          if (waiting_.has(other)) heap_.push(distance + length, other);
        }
      }
    }
  }

  const Units& units_;
  Random& random_;
  Neighbours touching_;
  std::vector<int> order_;
  Marks waiting_;
  MinHeap heap_;
};

}  // namespace

std::vector<Share> split_into_regions(const Neighbours& neighbours, const Units& units, int fewest_terminals,
                                      int fewest_units, Effort effort, Random& random) {
  const int count = std::min<int>(neighbours.size() / fewest_terminals, units.size() / fewest_units);
  Units regions;
  // Two threads share an even number evenly.
  Bisection(neighbours, units, random).split(0, units.size(), std::max(1, count - count % 2), regions);
  random.shuffle(regions);
  std::vector<Share> shares;
  double listed = 0;
  for (std::vector<int>& region : regions) {
    const double before = listed;
    for (const int unit : region) listed += units[unit].size();
    shares.push_back(
        {std::move(region), effort.part(before / neighbours.size(), listed / neighbours.size()), random.fork()});
  }
  return shares;
}

}  // namespace treeroute
