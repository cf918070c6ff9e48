#pragma once

#include "bounds/layers/priced_core.hpp"
#include "support/deadline.hpp"

namespace treeroute {

/// The choices in sharing a floor among the customers. They make the bound better or worse, but never false.
struct SharingGuide {
  /// The customers in the order of a walk around a Steiner tree. Those at one node follow each other.
  std::vector<int> order;
  /// By customer: see break_even_charges().
  std::vector<double> break_even;
  /// By sink: see sink_multipliers().
  std::vector<double> multipliers;
  /// By arc: as much of its fixed part as the samples may take, and of its length as the last slope is charged for.
  std::vector<double> slack;
  std::vector<double> descents;
};

struct SharedBound {
  double bound;
  /// The arcs that the samples scanned.
  double work;
};

/// Shares each part of the floor among the customers: the last slope by distances, each layer by dual ascents on so
/// many `samples` of the demand, and the fixed part by a Steiner ascent. A customer counts for its shares, or for its
/// prize if that is less. The overflow then gets about the work of so many `ascents`. docs/bounds.md has the proof.
SharedBound share_floor(const PricedCore& core, const SharingGuide& guide, const std::vector<int>& samples,
                        double ascents, const Deadline& deadline);

/// What an ascent proves of a tree under these weights by arc, where each customer has so much of its prize left. It
/// takes what it charges off both.
double share_tree(const PricedCore& core, std::vector<double>& prizes_left, std::vector<double>& weights,
                  const Deadline& deadline);

/// Gives both arcs of each edge its value.
std::vector<double> by_arc(const std::vector<double>& by_edge);

/// Adds to the last terminal if that is at this node, and else makes a new one.
void add_demand(CutProblem& problem, int node, Amount demand);

}  // namespace treeroute
