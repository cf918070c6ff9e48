#pragma once

#include <functional>

#include "engine/engine.hpp"
#include "options/table.hpp"

// The steps from options to a result, which the program and the library take in this order.

namespace treeroute {

/// Tells whoever gave the options what was assumed in following them.
using Notify = std::function<void(const std::string& note)>;

/// Loads each plugin, unless an earlier run has.
void load_plugins(const std::vector<std::string>& paths);

/// Reads the cables, loads the plugins, and checks the options against one another. It needs no network, so a mistake
/// shows before a large one is read.
void prepare_run(RunOptions& run, const Notify& notify);

/// Where no design to start from is given, and --existing names a plan whose routes still serve, takes those.
void start_from_earlier_plan(const Dataset& dataset, const Problem& problem, Settings& settings);

/// Fits the prices to the dataset's units, configures the problem, notes a sink that was left to the default, and reads
/// the design to start from.
Problem prepare_problem(const Dataset& dataset, RunOptions& run, const Notify& notify);

/// Solves a problem that took so long to read. That counts in the time limit and in the result's seconds.
Result solve_after(double read_seconds, const Problem& problem, Settings settings);

}  // namespace treeroute
