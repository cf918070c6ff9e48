#pragma once

#include <vector>

#include "dual/cut_dual.hpp"
#include "exact/terminal_set.hpp"

namespace treeroute {

/// Lower bounds from a dual solution, for a Steiner tree with a subtree that gathers some terminals at a node.
/// Terminals are numbered as in the dual, so the root is 0.
class RemainderBound {
 public:
  RemainderBound(const Network& network, const CutDual& dual);

  /// What the bounds need to know of the gathered terminals.
  struct Split {
    bool has_root = false;
    /// By terminal: the highest of its potentials among the gathered terminals, and among the others.
    std::array<double, TerminalSet::kCapacity> inside;
    std::array<double, TerminalSet::kCapacity> outside;
    double inside_sum = 0;
    double outside_sum = 0;
  };
  Split split(const TerminalSet& gathered) const;

  /// The least that the rest of the tree weighs. It leaves each cut that holds the node or another terminal, and pays
  /// the reduced costs from the node to the root. If the root is gathered, it leads the other terminals to the node.
  double remainder(const Split& split, int node) const;
  /// The duals of the cuts that a subtree without the root must leave.
  double paid(const Split& split, int node) const;

 private:
  struct Level {
    int terminal;
    double potential;
  };

  std::vector<int> terminals_;
  std::vector<std::vector<Level>> levels_;  // By node.
  ReducedDistances distances_;
};

}  // namespace treeroute
