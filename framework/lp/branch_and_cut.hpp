#pragma once

#include <functional>

#include "lp/cut_program.hpp"

namespace treeroute {

/// What a caller adds to the search. Either may be empty.
struct SearchHooks {
  /// Adds the violated rows of a larger model, and says how many.
  std::function<int()> separate;
  /// Tries to make a design from the program's values, and lowers the gap's cost if it succeeds. `whole` says that
  /// they are whole numbers and violate no row.
  std::function<void(bool whole)> round;
};

enum class Patience { kEndless, kWhileGaining };

/// Cutting planes without branching. True if they ran until no row was violated or the gap closed.
bool run_cutting_planes(BoundingProgram& program, const SearchHooks& hooks, const Deadline& deadline,
                        Patience patience = Patience::kEndless);

/// Looks for the cheapest whole solution, raising the gap's bound on the way. If rounding cannot turn that into a
/// design as cheap, the bound ends at its cost. Columns past the first `preferred` are branched on last.
void branch_and_cut(BoundingProgram& program, const SearchHooks& hooks, int preferred, const Deadline& deadline);

}  // namespace treeroute
