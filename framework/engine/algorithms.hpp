#pragma once

#include <optional>

#include "cover/approx_ctr.hpp"
#include "engine/settings.hpp"
#include "model/routes.hpp"
#include "steiner/consult.hpp"

namespace treeroute {

/// An algorithm's own design, and what is proven about it.
struct FirstDesign {
  CostedDesign costed;
  /// The most that it can cost with this tree.
  std::optional<double> certificate;
  /// Its ratio to the optimum.
  std::optional<double> guarantee;
};

/// Throws InputError if the algorithm does not apply to the instance.
void require_applicable(Algorithm algorithm, const Instance& instance);

/// The nodes that the oracle's tree must join, the sink first.
std::vector<int> nodes_to_join(Algorithm algorithm, const Instance& instance, const CoverPlan& plan);

/// Covers the oracle's tree and routes the sets, or does what another algorithm does instead.
FirstDesign first_design(Algorithm algorithm, const Instance& instance, const CoverPlan& plan, const CheckedTree& tree,
                         const RootedTree& rooted, const ShortestPaths& from_sink, const Deadline& deadline);

}  // namespace treeroute
