#pragma once

#include "lp/radial/load_columns.hpp"

namespace treeroute {

/// The load columns that a solution uses, by node.
struct LoadSupport {
  struct Use : LoadColumns::Load {
    double value;
  };

  LoadSupport(const LoadColumns& columns, const std::vector<double>& values);

  std::vector<std::vector<Use>> leaving;
  std::vector<std::vector<Use>> entering;
  /// How far the node's terminal is left out.
  std::vector<double> forgone;
  /// By arc: the sum of its columns.
  std::vector<double> arc_values;
  /// The arc that leaves the node with the largest value, or kNone.
  std::vector<int> main_arcs;
};

}  // namespace treeroute
