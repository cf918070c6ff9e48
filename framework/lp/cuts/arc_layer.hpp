#pragma once

#include "lp/cuts/arc_flows.hpp"
#include "lp/solver/lazy_program.hpp"

namespace treeroute {

/// A node that needs paths to the root, and how much they must carry.
struct Source {
  int node;
  double need;
};

/// A column for each arc of a network, in the order of the arcs, and the rows that make them lead to the root.
class ArcLayer {
 public:
  /// Arcs that are not `usable` are left out of every row. That vector may change, and must outlive the layer.
  ArcLayer(const Network& network, int root, int first_column, const std::vector<char>& usable)
      : network_(network), root_(root), first_column_(first_column), usable_(usable) {}

  int column(int arc) const { return first_column_ + arc; }
  bool usable(int arc) const { return usable_[arc] != 0; }
  /// Adds a term, if the arc is usable.
  void add_term(LinearRow& row, int arc, double coefficient) const {
    if (usable(arc)) row.terms.push_back({column(arc), coefficient});
  }
  /// The arcs that leave a set add up to at least `least`.
  LinearRow leaving(const NodeSet& set, double least) const;
  /// The values in ArcFlows' units, plus `extra` units on each usable arc.
  std::vector<std::int64_t> capacities(const std::vector<double>& values, int extra) const;

  /// Sets that hold a source, by its position, and that less than its need leaves. Finds one if there is any.
  std::vector<std::pair<int, NodeSet>> starved_sets(const std::vector<double>& values,
                                                    const std::vector<Source>& sources, const Deadline& deadline) const;
  /// Violated rows among those that say: what enters a node by one edge leaves it by others, and, unless the node is a
  /// terminal, what leaves by one edge entered by others. In a `tree`, at most one arc leaves a node.
  std::vector<LinearRow> node_rows(const std::vector<double>& values, const NodeSet& terminals, bool tree) const;

 private:
  const Network& network_;
  int root_;
  int first_column_;
  const std::vector<char>& usable_;
};

}  // namespace treeroute
