#pragma once

#include "relaxation/cut_problem.hpp"
#include "support/deadline.hpp"

namespace treeroute {

/// A Steiner tree on the root and the terminals, as edges, or none if the deadline passes. It is grown by the
/// shortest-path heuristic, in which each arc costs its weight times 1 less its value. Whole values that connect the
/// terminals therefore give a tree no heavier than they are.
std::vector<int> guided_tree(const CutProblem& problem, const std::vector<double>& arc_values,
                             const Deadline& deadline);

}  // namespace treeroute
