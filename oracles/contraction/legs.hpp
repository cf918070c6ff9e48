#pragma once

#include <vector>

#include "graph/spanning_forest.hpp"
#include "model/network.hpp"
#include "support/pacer.hpp"

namespace treeroute {

/// A shortest path from a node to a terminal, which is given by its position.
struct Leg {
  double length;
  int terminal;
};

/// For each node v, the edges that v has in an MST of the metric closure of the terminals and v, shortest first.
///
/// No other leg is ever needed. If the leg from v to t is missing, then some leg of v and edges of the terminals' MST,
/// none of them longer, lead from v to t. One of them can replace it in any k-restricted tree, which stays
/// k-restricted.
class Legs {
 public:
  /// `closure_tree` is the MST of the terminals' metric closure, lightest edge first.
  Legs(const Network& network, const std::vector<int>& terminals, const std::vector<Candidate>& closure_tree,
       Pacer& pacer);

  /// False if time or memory ran out, so that long legs are missing.
  bool complete() const { return complete_; }
  void read(int node, std::vector<Leg>& legs) const;

 private:
  struct Link {
    double length;
    int terminal;
    int previous;
  };

  std::vector<Link> links_;
  std::vector<int> last_;
  bool complete_ = false;
};

}  // namespace treeroute
