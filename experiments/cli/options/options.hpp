#pragma once

#include <string>
#include <vector>

#include "cli/arguments.hpp"
#include "draw/picture.hpp"
#include "engine/engine.hpp"
#include "io/options/read_report.hpp"
#include "io/read.hpp"
#include "problem.hpp"
#include "steiner/query.hpp"

namespace treeroute {

/// Declares the input options that say how to read a file, and not who its terminals are.
void declare_format_options(Arguments& arguments);

ReadOptions format_options(const Arguments& arguments);

/// Declares those that concern street maps and places.
void declare_map_options(Arguments& arguments);

/// Declares the options of every command that reads a network.
void declare_input_options(Arguments& arguments);

ReadOptions input_options(const Arguments& arguments);

/// Reads the network as those options say, and prints the reader's notes.
Dataset read_input(const std::string& path, const Arguments& arguments);

/// Declares --problem, --kappa, --lambda, --cables and --trench.
void declare_problem_options(Arguments& arguments);

/// Reads the table of cables, for which the format options must be declared too.
ProblemOptions problem_options(const Arguments& arguments, ReadReport* report = nullptr);

/// Declares the options of every command that runs oracles, apart from --oracle itself.
void declare_oracle_options(Arguments& arguments);

/// Loads each --plugin once.
void load_plugins(const Arguments& arguments);

/// Loads each --plugin, and returns what was given as --oracle-option NAME=VALUE.
OracleOptions prepare_oracles(const Arguments& arguments);

/// Declares all that says what to solve and how: the problem, the input, the oracle, the method and its limits.
void declare_solve_options(Arguments& arguments);

/// Loads the plugins, and checks the options against one another and the problem. `oracle`, if given, is used in place
/// of a registered one. With --start, the start is still empty: prepare_problem() gives it once the network is read.
Settings solve_settings(const Arguments& arguments, std::shared_ptr<const SteinerOracle> oracle = nullptr);

/// Configures the problem, notes a sink that was left to the default, and reads the design of --start into the
/// settings.
Problem prepare_problem(const Arguments& arguments, const Dataset& dataset, const ProblemOptions& options,
                        Settings& settings);

/// Solves a problem that took so long to read. That counts in the time limit and in the result's seconds.
Result solve_after(double read_seconds, const Problem& problem, Settings settings);

/// Declares the options of every command that draws a network.
void declare_picture_options(Arguments& arguments);

PictureOptions picture_options(const Arguments& arguments);

/// --title, or else the name of the instance in this file.
std::string picture_title(const Arguments& arguments, const std::string& path);

struct OutputFormat {
  std::string name;
  std::string extension;
};

/// The format that is named; else the one of the path's extension; else, for standard output, the first.
/// Throws InputError.
std::string chosen_format(const std::string& path, const std::string& name, const std::vector<OutputFormat>& formats);

/// Every command calls this before it does any work. Throws InputError if an output is another output, one of `inputs`
/// or a file that an option reads, even through a link; and RunError if it cannot be written. Empty paths are skipped.
void check_outputs(const Arguments& arguments, const std::vector<std::string>& outputs,
                   std::vector<std::string> inputs);

}  // namespace treeroute
