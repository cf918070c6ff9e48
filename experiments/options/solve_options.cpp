// The rows for what is solved and how. Each is a name, a value's name, help, what to store, a default and traits.
#include <fmt/format.h>

#include "options/table.hpp"

namespace treeroute {
namespace {

std::string problems_help() {
  std::vector<std::string> kinds;
  for (const ProblemKind& kind : problem_kinds()) kinds.push_back(fmt::format("{}: {}.", kind.name, kind.summary));
  return fmt::format("{}", fmt::join(kinds, " "));
}

void store_oracle_option(const OptionValue& value, RunOptions& run) {
  const auto [entry, is_new] = run.settings.oracle_options.insert(value.assignment());
  if (!is_new) throw InputError(fmt::format("{} {} is given twice", value.flag, entry->first));
}

void store_parameter(const OptionValue& value, RunOptions& run) {
  const auto [name, text] = value.assignment();
  run.settings.tuning.set(name, OptionValue{value.flag + " " + name, text}.number());
}

}  // namespace

const OptionList& problem_options() {
  static const OptionList rows{
      {"problem", "NAME", problems_help(),
       [](auto& value, auto& run) { run.problem.name = problem_kind(value.text).name; }, "ctr"},
      {"kappa", "K", "The most demand on one tree, or inf. Overrides the file.",
       [](auto& value, auto& run) { run.problem.kappa = value.decimal(); }},
      {"lambda", "L", "The most trees (for cnd, demand) on one copy of an edge. Overrides the file.",
       [](auto& value, auto& run) { run.problem.lambda = value.decimal(); }},
      {"cables", "FILE",
       "In place of --lambda: a table of name, capacity and cost for each unit of weight. Each edge gets the cheapest "
       "mix that holds its load, or in cmst the cheapest one cable.",
       [](auto& value, auto& run) { run.cables_file = value.text; }, "", Option::kReadsFile},
      {"trench", "COST", "Paid once for each unit of weight of an edge in use.",
       [](auto& value, auto& run) { run.problem.trench = value.number(); }, "0"},
      {"prize-per-demand", "X",
       "Lets a terminal that has no prize of its own be left out, at the loss of X times its demand.",
       [](auto& value, auto& run) { run.problem.prize_per_demand = value.number(); }},
      {"opening", "COST", "Paid for each sink that serves anything, unless it has a cost of its own.",
       [](auto& value, auto& run) { run.problem.sinks.opening = value.number(); }},
      {"supply", "Q", "The most demand that a sink serves, unless it has a supply of its own.",
       [](auto& value, auto& run) { run.problem.sinks.supply = value.decimal(); }},
      {"feeders", "N", "The most routes (in cmst, edges) that end at a sink, unless it has a limit of its own.",
       [](auto& value, auto& run) { run.problem.sinks.feeders = static_cast<Amount>(value.whole(0, kMaxAmount)); }},
      {"no-crossings", "", "For cmst on points: cables may touch, but none passes to the other side of another.",
       [](auto& /*value*/, auto& run) { run.problem.no_crossings = true; }},
  };
  return rows;
}

const OptionList& oracle_options() {
  static const OptionList rows{
      {"oracle-option", "NAME=VALUE", "An option of the oracle; 'treeroute oracles' lists them.", &store_oracle_option,
       "", Option::kRepeats},
      {"plugin", "LIB.so", "Load more oracles from a shared library.",
       [](auto& value, auto& run) { run.plugins.push_back(value.text); }, "", Option::kRepeats | Option::kReadsFile},
  };
  return rows;
}

// A sweep numbers its runs in the order of these rows, and results files store those numbers.
const OptionList& method_options() {
  static const OptionList rows{
      {"algorithm", "NAME",
       "cover: Morsy and Nagamochi's method. unit: the cover for cmtr with equal demands. last: one light "
       "shortest-path tree, for cnd. savings: Esau and Williams' greedy baseline, for cmtr and cmst. exact: branch "
       "and cut, to prove optimality.",
       [](auto& value, auto& run) { run.settings.algorithm = algorithm_named(value.text); }, "cover"},
      {"improve", "LEVEL",
       "none: the algorithm's own output. quick: a short search, of bounded work. search: search until the "
       "limit.",
       [](auto& value, auto& run) { run.settings.improvement = improvement_named(value.text); }, "quick"},
      {"bound", "LEVEL", "quick: near-linear bounds. strong: potentials and LP within the limit.",
       [](auto& value, auto& run) { run.settings.bound = bound_named(value.text); }, "quick"},
      {"time-limit", "SECONDS", "For the whole run. Default: 10 s for the steps that are open-ended.",
       [](auto& value, auto& run) { run.settings.time_limit = value.number(); }},
      {"gap", "PERCENT", "Stop once the cost is proven to be at most this far above the optimum.",
       [](auto& value, auto& run) { run.settings.allowed_excess = value.number() / 100; }, "0"},
      {"iterations", "N", "End the search after N moves. With a seed and a thread count, this reproduces a run.",
       [](auto& value, auto& run) { run.settings.iterations = value.whole(0, UINT64_MAX); }},
      {"threads", "N", "Default: one a core.",
       [](auto& value, auto& run) { run.settings.threads = static_cast<int>(value.whole(1, kMaxThreads)); }},
      {"seed", "N", "", [](auto& value, auto& run) { run.settings.seed = value.whole(0, UINT64_MAX); }, "1"},
      {"tune", "NAME=VALUE", "For developers: sets a parameter of the search. The names may change in any release.",
       &store_parameter, "", Option::kRepeats},
  };
  return rows;
}

const OptionList& solve_options() {
  static const Option oracle{"oracle", "NAME", "The Steiner oracle, or exec:COMMAND.",
                             [](auto& value, auto& run) { run.settings.oracle = value.text; }, "mehlhorn"};
  // This file is read, but the new solution may replace it.
  static const Option start{"start", "SOLUTION.json", "Continue from a saved solution.",
                            [](auto& value, auto& run) { run.start_file = value.text; }};
  static const OptionList rows =
      joined_options({problem_options(), input_options(), {oracle}, oracle_options(), method_options(), {start}});
  return rows;
}

}  // namespace treeroute
