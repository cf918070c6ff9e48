#pragma once

#include <optional>
#include <string>

#include "graph/shortest_paths.hpp"
#include "model/design.hpp"
#include "model/gap.hpp"
#include "support/deadline.hpp"

namespace treeroute {

struct ExactResult {
  /// The best design found, if it costs less than the start.
  std::optional<Design> design;
  /// For the user, if the model was too large to build or the search ended early without a proof.
  std::string note;
};

/// Branch and cut from a known design, which may be infeasible, until the gap closes or the deadline passes. Updates
/// both sides of the gap. Throws InfeasibleError if it proves that there is no design.
ExactResult solve_exactly(const Instance& instance, const ShortestPaths& from_sink, const Design& start,
                          const Deadline& deadline, Gap& gap);

}  // namespace treeroute
