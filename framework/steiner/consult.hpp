#pragma once

#include "model/node_names.hpp"
#include "steiner/query.hpp"

namespace treeroute {

/// An oracle's answer after the engine's checks, with its leaves pruned.
struct CheckedTree {
  std::vector<int> edges;
  double cost = 0;
  std::optional<double> ratio;
  /// The better of the oracle's own bound and cost / ratio, or 0.
  double lower_bound = 0;
  std::vector<std::pair<std::string, std::string>> details;
};

/// Runs an oracle and checks its answer. With fewer than two terminals the tree is empty and the oracle is not asked.
/// The ratio and bound of an oracle from outside must not be refuted by Mehlhorn's tree.
/// Throws a RunError that names the oracle and the fault.
CheckedTree consult(const SteinerOracle& oracle, const SteinerQuery& query, const NodeNames& names);

}  // namespace treeroute
