#pragma once

#include "relaxation/cut_problem.hpp"
#include "support/deadline.hpp"

namespace treeroute {

/// A bound for single routes, which the cut relaxation cannot see: a route fills up as it goes, so the arcs by which
/// its terminals leave their own nodes are on average half empty. docs/bounds.md has the proof.
///
/// The potentials, and by arc the reduced costs that they and some sets have left, come from an ascent. The result adds
/// to what those sets gained, in place of the gain of the potentials' level sets.
double own_arc_bound(const CutProblem& problem, const std::vector<double>& potentials,
                     const std::vector<double>& reduced, const Deadline& deadline);

}  // namespace treeroute
