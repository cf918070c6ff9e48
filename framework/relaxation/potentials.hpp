#pragma once

#include "relaxation/ticks.hpp"
#include "support/deadline.hpp"

namespace treeroute {

/// The distances to the root, in whole ticks.
std::vector<double> distance_potentials(const Ticks& ticks, const ShortestPaths& from_root);

/// The weight of the terminals' shortest paths, each edge counted once. Only a guide: the deadline leaves it too low.
double shortest_paths_weight(const CutProblem& problem, const ShortestPaths& from_root, const Deadline& deadline);

/// First potentials, as a function of the distance. That is steep where more demand passes than a tree of single copies
/// has room for, and flat where the cost lies in connecting the terminals.
std::vector<double> guess_potentials(const CutProblem& problem, const Ticks& ticks, const ShortestPaths& from_root,
                                     const Deadline& deadline);

/// Lowers any numbers to potentials in whole ticks that descend by no more than each arc's `room`, and are 0 at the
/// root. All are 0 if the deadline passes.
std::vector<double> fit_potentials(const CutProblem& problem, const Ticks& ticks, std::vector<double> potentials,
                                   const std::vector<double>& room, const Deadline& deadline);

}  // namespace treeroute
