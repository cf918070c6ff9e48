#pragma once

#include <memory>
#include <vector>

#include "common/verdict.hpp"

namespace treeroute {

/// What is left of a Steiner problem after reductions. Its trees, with the fixed edges, are trees of the original.
class Kernel {
 public:
  /// The problem as it stands. The network must outlive the kernel and its copies.
  Kernel(const Network& original, std::vector<int> terminals);

  const Network& original() const { return *original_; }
  const Network& network() const { return *network_; }
  const std::vector<int>& terminals() const { return terminals_; }
  double fixed_cost() const { return static_cast<double>(fixed_cost_); }
  /// False if dropped edges have parted the terminals. The kernel is then of no further use.
  bool connected() const { return connected_; }
  /// True if there is a choice left to make.
  bool open() const { return connected_ && terminals_.size() > 1; }

  /// Drops and contracts edges, then removes other components and leaves, fixes the only edge of a terminal, and
  /// merges the two edges of any other node. Nodes and edges are numbered anew.
  void apply(const Verdict& verdict);

  /// The Steiner tree of the original for a tree of the kernel. It weighs at most that tree plus fixed_cost().
  std::vector<int> expand(const std::vector<int>& tree) const;
  /// The kernel's edges that lie wholly among these edges of the original.
  std::vector<int> project(const std::vector<int>& original_edges) const;

 private:
  class Rebuilder;

  const Network* original_;
  std::vector<int> original_terminals_;
  std::shared_ptr<const Network> network_;
  std::vector<int> terminals_;
  bool connected_ = true;
  // A piece is an edge of the original or, numbered after those, two earlier pieces in series.
  std::vector<std::pair<int, int>> series_;
  std::vector<int> piece_of_edge_;
  std::vector<int> fixed_pieces_;
  long double fixed_cost_ = 0;
};

}  // namespace treeroute
