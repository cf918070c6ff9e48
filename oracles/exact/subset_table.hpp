#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "exact/terminal_set.hpp"
#include "model/network.hpp"

namespace treeroute {

/// The lightest subtree that gathers a set of terminals at a node.
struct SubtreeLabel {
  double cost;
  int node;
  /// Two labels that meet at the node; or one label and, written -2 - e, the edge e from it; or kNone twice.
  int first;
  int second;
  /// The limit less the bound on a tree with this subtree, and what this subtree costs beyond its duals. Two subtrees
  /// can meet only if each has room for the other's excess. Rounding to floats keeps their order.
  float room;
  float excess;
};

/// A set of terminals with its labels, which are consecutive and in the order of their nodes.
struct Subset {
  TerminalSet terminals;
  int begin;
  int end;
};

/// The subsets of one size, with bitmaps that find the partners of a set 64 at a time.
class SubsetLayer {
 public:
  /// The subsets are in the order of their terminals, so that neighbours have many in common.
  SubsetLayer(std::vector<Subset> subsets, const std::vector<SubtreeLabel>& labels, int terminal_count, int node_count)
      : subsets_(std::move(subsets)), terminal_count_(terminal_count), stride_(terminal_count + kNodeGroups) {
    while ((node_count - 1) >> node_shift_ >= kNodeGroups) ++node_shift_;
    bitmaps_.resize((subsets_.size() + 63) / 64 * stride_);
    for (std::size_t index = 0; index < subsets_.size(); ++index) {
      const Subset& subset = subsets_[index];
      if (index % 64 == 0) common_.push_back(subset.terminals);
      common_.back() = common_.back() & subset.terminals;
      const auto set_bit = [&](int row) { bitmaps_[index / 64 * stride_ + row] |= std::uint64_t{1} << (index % 64); };
      subset.terminals.for_each(set_bit);
      for (int label = subset.begin; label < subset.end; ++label) set_bit(row_of(labels[label].node));
    }
  }

  const std::vector<Subset>& subsets() const { return subsets_; }

  /// The subset with these terminals, or null.
  const Subset* find(const TerminalSet& terminals) const {
    const auto found = std::lower_bound(subsets_.begin(), subsets_.end(), terminals,
                                        [](const Subset& a, const TerminalSet& b) { return a.terminals < b; });
    return found != subsets_.end() && found->terminals == terminals ? &*found : nullptr;
  }

  /// Visits those of the first `count` subsets that share no terminal with `own` and may share a node. Returns the
  /// number of words read. `rows` is for scratch.
  template <class Visit>
  std::int64_t for_each_partner(const Subset& own, const std::vector<SubtreeLabel>& labels, std::size_t count,
                                std::vector<int>& rows, Visit visit) const {
    rows.clear();
    own.terminals.for_each([&](int terminal) { rows.push_back(terminal); });
    const std::size_t first_node = rows.size();
    for (int label = own.begin; label < own.end; ++label) {
      if (const int row = row_of(labels[label].node); row != rows.back()) rows.push_back(row);
    }
    std::size_t read = rows.size();
    for (std::size_t block = 0; 64 * block < count; ++block, ++read) {
      if (!(common_[block] & own.terminals).empty()) continue;
      const std::uint64_t* const bitmaps = &bitmaps_[block * stride_];
      std::uint64_t apart = ~std::uint64_t{0} >> (64 - std::min<std::size_t>(64, count - 64 * block));
      for (std::size_t row = 0; row < first_node && apart != 0; ++row, ++read) apart &= ~bitmaps[rows[row]];
      std::uint64_t far = apart;
      for (std::size_t row = first_node; row < rows.size() && far != 0; ++row, ++read) far &= ~bitmaps[rows[row]];
      for (apart &= ~far; apart != 0; apart &= apart - 1) visit(subsets_[64 * block + __builtin_ctzll(apart)]);
    }
    return static_cast<std::int64_t>(read);
  }

 private:
  /// Nodes with near numbers share a bitmap, which bounds the memory.
  static constexpr int kNodeGroups = 512;

  int row_of(int node) const { return terminal_count_ + (node >> node_shift_); }

  std::vector<Subset> subsets_;
  int terminal_count_;
  int node_shift_ = 0;
  std::size_t stride_;
  /// By block of 64 subsets: the terminals in them all, and a word for each terminal and each group of nodes.
  std::vector<TerminalSet> common_;
  std::vector<std::uint64_t> bitmaps_;
};

}  // namespace treeroute
