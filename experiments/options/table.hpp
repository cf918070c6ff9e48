#pragma once

#include "engine/settings.hpp"
#include "io/options/read_options.hpp"
#include "options/option.hpp"
#include "problem.hpp"

// The table of options. A row declares an option for the program, sweeps, the library and Python at once.

namespace treeroute {

/// Where the rows store their values.
struct RunOptions {
  ReadOptions reading;
  ProblemOptions problem;
  Settings settings;
  /// Files that the steps of run.hpp read.
  std::string cables_file;
  std::string start_file;
  std::vector<std::string> plugins;
};

/// What is solved.
const OptionList& problem_options();
/// How to read a file, whoever its terminals are.
const OptionList& format_options();
/// Street maps and places.
const OptionList& map_options();
/// All that concerns reading a network, those two groups included.
const OptionList& input_options();
/// For every command that runs oracles, apart from --oracle itself.
const OptionList& oracle_options();
/// The method and its limits.
const OptionList& method_options();
/// The whole table.
const OptionList& solve_options();

/// The row of this name, which must exist.
const Option& solve_option(const std::string& name);

/// The lists, one after another.
OptionList joined_options(std::initializer_list<OptionList> lists);

/// Checks and stores what was given, and the defaults of the rest.
RunOptions run_options(const GivenOptions& given);

}  // namespace treeroute
