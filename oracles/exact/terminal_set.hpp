#pragma once

#include <array>
#include <cstdint>

namespace treeroute {

/// A set of terminals, by position.
struct TerminalSet {
  static constexpr int kCapacity = 128;
  std::array<std::uint64_t, 2> words{};

  bool has(int terminal) const { return ((words[terminal / 64] >> (terminal % 64)) & 1) != 0; }
  void flip(int terminal) { words[terminal / 64] ^= std::uint64_t{1} << (terminal % 64); }
  bool empty() const { return (words[0] | words[1]) == 0; }
  TerminalSet operator&(const TerminalSet& other) const {
    return {{words[0] & other.words[0], words[1] & other.words[1]}};
  }
  TerminalSet operator^(const TerminalSet& other) const {
    return {{words[0] ^ other.words[0], words[1] ^ other.words[1]}};
  }
  bool operator==(const TerminalSet& other) const { return (*this ^ other).empty(); }
  bool operator<(const TerminalSet& other) const {
    return words[1] != other.words[1] ? words[1] < other.words[1] : words[0] < other.words[0];
  }
  template <class Visit>
  void for_each(Visit visit) const {
    for (int word = 0; word < 2; ++word) {
      for (std::uint64_t bits = words[word]; bits != 0; bits &= bits - 1) visit(64 * word + __builtin_ctzll(bits));
    }
  }
};

}  // namespace treeroute
