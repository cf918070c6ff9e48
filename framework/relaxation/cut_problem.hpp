#pragma once

#include <vector>

#include "graph/shortest_paths.hpp"
#include "model/instance.hpp"

namespace treeroute {

/// An edge has two arcs, numbered 2 * edge from its lower node and 2 * edge + 1 from its higher one.
inline int arc_from(int tail, const Arc& arc) {
  return 2 * arc.edge + (tail > arc.head ? 1 : 0);
}
inline int arc_tail(const Network& network, int arc) {
  const int u = network.u(arc / 2);
  const int v = network.v(arc / 2);
  return arc % 2 == 0 ? std::min(u, v) : std::max(u, v);
}
inline int arc_head(const Network& network, int arc) {
  return arc_tail(network, arc ^ 1);
}

/// The product of two numbers that are not negative, rounded down.
double product_below(double first, double second);

/// The relaxation behind every bound: buy copies of arcs so that each set of nodes that holds a terminal but not the
/// root has at least copies(its demand) of them leaving it.
struct CutProblem {
  /// Must outlive the problem.
  const Network& network;
  int root;
  /// Distinct nodes other than the root, and connected to it.
  std::vector<Terminal> terminals;
  /// The most demand that one copy carries.
  Amount capacity;
  /// An arc in use costs its weight times `scale` times (`trench` + its copies). Bounds leave out the scale.
  double trench = 0;
  double scale = 1;
  /// True if each copy is one route's own, and there is no trench.
  bool single_routes = false;
  /// No set needs more copies than this, whatever its demand.
  Amount enough_copies = kUnlimited;

  Amount copies(Amount demand) const {
    return demand <= capacity ? 1 : std::min((demand - 1) / capacity + 1, enough_copies);
  }
  /// The same without rounding.
  double fill(Amount demand) const { return static_cast<double>(demand) / static_cast<double>(capacity); }
  /// A bound times the scale, rounded down.
  double scaled(double bound) const { return product_below(bound, scale); }
  Amount total_demand() const;
  std::vector<int> terminal_nodes() const;
  /// No arc needs more copies. Where this is 1, the problem is that of a Steiner tree.
  Amount most_copies() const { return copies(total_demand()); }
};

/// The problem whose copies each hold this load.
CutProblem with_copies_of(const Instance& instance, Amount load);

/// The relaxation of a feasible instance whose prices count copies: no design costs less than its optimum.
CutProblem cut_problem(const Instance& instance);

/// The relaxation of a feasible instance with any prices. It puts a trench and copies of one size under them, chosen to
/// suit the terminals' distances.
CutProblem priced_cut_problem(const Instance& instance, const ShortestPaths& from_sink);

/// The bound that the sum of each demand in copies times its distance is.
double distance_sum(const CutProblem& problem, const ShortestPaths& from_root);

/// The Steiner tree problem. The root may be among the terminals.
CutProblem steiner_cut_problem(const Network& network, const std::vector<int>& terminals, int root);

}  // namespace treeroute
