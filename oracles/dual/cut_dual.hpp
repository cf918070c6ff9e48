#pragma once

#include <vector>

#include "common/verdict.hpp"
#include "relaxation/dual_ascent.hpp"

namespace treeroute {

struct Potential {
  int node;
  double value;
};

/// Node potentials for each terminal. Those of one terminal stand for nested cuts: the nodes above each level. The
/// terminal has the highest, earlier terminals have 0, and only positive ones are listed.
struct TerminalPotentials {
  /// The root comes first, and has no potentials.
  std::vector<int> terminals;
  std::vector<std::vector<Potential>> lists;
};

/// A dual solution of the bidirected cut relaxation. An arc's reduced cost is at most its weight less what each
/// terminal's potential falls along it, and the bound is the sum of the terminals' own potentials.
struct CutDual : SteinerAscent, TerminalPotentials {
  int root() const { return terminals.front(); }
};

/// By dual ascent toward the first terminal. The others are put in the order that suits their cuts. There are no lists
/// of potentials unless they are asked for and fit the memory.
CutDual ascend(const Network& network, const std::vector<int>& terminals, bool with_potentials,
               const Deadline& deadline);

/// A feasible solution, without rounding error, from any potentials. Each arc's weight is shared among the terminals
/// in proportion to their falls along it, and each terminal in turn takes the distances under its shares and the slack.
/// It holds for the trees that use no dropped edge, and its bound is infinite if there are none.
CutDual make_feasible(const Network& network, const std::vector<Fate>& fates, const TerminalPotentials& guess,
                      const Deadline& deadline);

/// By node: the least reduced cost of a path from it to the root, and of one from any other terminal to it.
struct ReducedDistances {
  std::vector<double> to_root;
  std::vector<double> from_leaves;
};
ReducedDistances reduced_distances(const Network& network, const CutDual& dual);

}  // namespace treeroute
