#pragma once

#include "exact/exact.hpp"

namespace treeroute {

/// What a search of radial networks is for.
enum class RadialAim { kBound, kOptimum };

/// Branch and cut on the program of a radial network, with all its terms. It raises the gap's bound, and for kOptimum
/// lowers its cost. `known` is the installation of the best attempt at a design.
///
/// Gives nothing, and does nothing, unless routes are disjoint and the program is worth building. Throws
/// InfeasibleError if it proves that there is no design.
std::optional<ExactResult> search_radial(const Instance& instance, const ShortestPaths& from_sink,
                                         const Installation& known, RadialAim aim, const Deadline& deadline, Gap& gap);

}  // namespace treeroute
