#pragma once

#include "graph/shortest_paths.hpp"
#include "model/design.hpp"
#include "model/gap.hpp"
#include "relaxation/cut_problem.hpp"
#include "support/deadline.hpp"

namespace treeroute {

// These take a feasible instance with one sink, at least one terminal and any prices, and the shortest paths from that
// sink. They raise the gap's bound as they go, so it is valid whenever they stop.

enum class QuickEffort {
  kLight,    ///< About as long as the algorithm itself takes.
  kFull,     ///< About as long as the quick improvement takes.
  kPrelude,  ///< As kFull, less the rounds of potentials that the strong bound is about to play.
};

/// The bounds of near-linear work. Deterministic unless the deadline cuts it short.
void raise_quick_bound(const Instance& instance, const ShortestPaths& from_sink, const Deadline& deadline, Gap& gap,
                       QuickEffort effort = QuickEffort::kFull);

/// The search for potentials, cutting planes and branching, until the relaxation is solved, the gap closes, the
/// deadline passes or none of them can gain much in time. `known` is the installation of a feasible design, whose cost
/// limits the search.
void raise_strong_bound(const Instance& instance, const ShortestPaths& from_sink, const Installation& known,
                        const Deadline& deadline, Gap& gap);

/// The parts of the quick and the strong bound that work on a cut problem.
void raise_quick_cut_bound(const CutProblem& problem, const ShortestPaths& from_sink, const Deadline& deadline,
                           Gap& gap, QuickEffort effort);
void raise_cut_bound(const CutProblem& problem, const ShortestPaths& from_root, const Deadline& deadline, Gap& gap);

/// The part of the strong bound that needs no linear program: the search for potentials, while it narrows the gap well.
void raise_ascent_bound(const CutProblem& problem, const ShortestPaths& from_root, const Deadline& deadline, Gap& gap);

enum class PlanningEffort { kLight, kQuick, kStrong };

/// The bound for an instance with planning terms, or with one cable an edge. Its terminals are connected to its one
/// sink, but its limits may leave no design. The efforts are those of the functions above, and kStrong does not repeat
/// all that kQuick proves.
void raise_planning_bound(const Instance& instance, PlanningEffort effort, const Deadline& deadline, Gap& gap);

}  // namespace treeroute
