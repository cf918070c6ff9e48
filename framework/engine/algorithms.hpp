#pragma once

#include <optional>

#include "cover/approx_ctr.hpp"
#include "engine/settings.hpp"
#include "improve/common/excess.hpp"
#include "steiner/consult.hpp"

namespace treeroute {

/// A bound on an algorithm's cost: multiples of the tree's weight and of a lower bound from the distances.
struct CertificateTerms {
  double tree_factor = 1;
  double tree_weight = 0;
  double distance_factor = 2;
  double distance = 0;

  double value() const { return tree_factor * tree_weight + distance_factor * distance; }
};

/// An algorithm's own design, and what is proven about it.
struct FirstDesign {
  CostedDesign costed;
  /// The most that it can cost with this tree, and the terms of that.
  std::optional<double> certificate{};
  std::optional<CertificateTerms> terms{};
  /// Its ratio to the optimum.
  std::optional<double> guarantee{};
  /// True if the cover for a smaller cable than the largest gave the cheapest design.
  bool by_smaller_cable = false;
};

/// Throws InputError if the algorithm does not apply to the instance.
void require_applicable(Algorithm algorithm, const Instance& instance);

/// The nodes that the oracle's tree must join, the sink first.
std::vector<int> nodes_to_join(Algorithm algorithm, const Instance& instance, const CoverPlan& plan);

/// All but the tree's weight.
CertificateTerms certificate_terms(Algorithm algorithm, const Instance& instance, const CoverPlan& plan,
                                   const ShortestPaths& from_sink);

/// Covers the oracle's tree and routes the sets, or does what another algorithm does instead. Where there
/// are limits, the design may break them.
FirstDesign first_design(Algorithm algorithm, const Instance& instance, const CoverPlan& plan, const CheckedTree& tree,
                         const RootedTree& rooted, const ShortestPaths& from_sink, const Deadline& deadline);

}  // namespace treeroute
