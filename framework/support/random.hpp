#pragma once

#include <cstdint>
#include <utility>
#include <vector>

namespace treeroute {

/// SplitMix64 with its own distributions, since the standard library's differ between platforms.
class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(seed) {}

  std::uint64_t next() {
    std::uint64_t bits = state_ += 0x9e3779b97f4a7c15U;
    bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9U;
    bits = (bits ^ (bits >> 27)) * 0x94d049bb133111ebU;
    return bits ^ (bits >> 31);
  }
  /// Another stream, as for another thread.
  Random fork() { return Random(next()); }
  /// In [0, count), for a positive count below 2^31.
  int below(std::uint64_t count) { return static_cast<int>(((next() >> 32) * count) >> 32); }
  /// In [low, high].
  int between(int low, int high) { return low + below(high - low + 1); }
  /// In [0, 1).
  double unit() { return static_cast<double>(next() >> 11) * 0x1p-53; }
  bool chance(double probability) { return unit() < probability; }
  /// At least about `least`, and below twice that half of the time. One draw in fifty is 25 to 50 times as large.
  int long_tailed(double least) { return static_cast<int>(least / (0.02 + unit())) + 1; }

  template <class T>
  const T& pick(const std::vector<T>& items) {
    return items[below(items.size())];
  }
  /// One of the items that pass the test, or null.
  template <class Items, class Test>
  auto pick_if(const Items& items, Test test) {
    decltype(&*items.begin()) picked = nullptr;
    int seen = 0;
    for (const auto& item : items) {
      if (test(item) && below(++seen) == 0) picked = &item;
    }
    return picked;
  }
  template <class T>
  void shuffle(std::vector<T>& items) {
    for (auto left = items.size(); left > 1; --left) std::swap(items[left - 1], items[below(left)]);
  }

 private:
  std::uint64_t state_;
};

}  // namespace treeroute
