#pragma once

#include "options/run.hpp"

// Reads the files that options name. Each function throws InputError.

namespace treeroute {

/// Puts the table of --cables before any cables that the problem has already.
void read_cables(RunOptions& run, const Notify& notify);

/// The design of a saved solution of this problem.
Design read_start(const std::string& path, const Dataset& dataset, const Problem& problem);

}  // namespace treeroute
