#pragma once

#include <algorithm>

#include "io/draft/draft.hpp"
#include "io/text/numbers.hpp"
#include "io/text/words.hpp"

namespace treeroute {

/// The nodes of a format that numbers them from 1, at a cost in memory that follows the file and not its numbers.
///
/// While the file is read, key() stands for a node. settle() then fixes the nodes, and node() translates a key.
class NumberedNodes {
 public:
  /// The header's count, which no node's number may exceed.
  void declare(std::string_view count);
  bool declared() const { return declared_; }
  bool allows(std::int64_t number) const { return number >= 1 && number <= last_; }

  /// Reads a node's number.
  int key(Words& words) {
    const std::int64_t number = words.next_digits();
    return key(number >= 0 ? number : parse_count(words.next(), "node"));
  }
  int key(std::int64_t number) {
    if (number < 1 || number > last_ || number > kLargestPlain) return unusual_key(number);
    largest_ = std::max(largest_, number);
    return static_cast<int>(number - 1);
  }

  /// Names the draft's nodes, in the order of their numbers, and translates the keys in its edges. `others` holds
  /// the keys that are used elsewhere. Numbers that never occur are nodes too, unless they far outnumber the rest.
  void settle(Draft& draft, const std::vector<int>& others);
  int node(int key) const;

 private:
  static constexpr std::int64_t kLargestPlain = 2'000'000'000;

  int unusual_key(std::int64_t number);
  std::int64_t number_of(int key) const { return key >= 0 ? key + 1 : huge_[-1 - key]; }

  bool declared_ = false;
  std::int64_t last_ = INT64_MAX;
  std::int64_t largest_ = 0;
  std::vector<std::int64_t> huge_;    // Key -1 - i stands for huge_[i].
  std::vector<std::int64_t> sparse_;  // The numbers in use, sorted; empty where all numbers are nodes.
};

}  // namespace treeroute
