#include <fmt/format.h>

#include "cli/options/options.hpp"
#include "io/solution/read_solution.hpp"
#include "io/text/words.hpp"
#include "verify/verifier.hpp"

namespace treeroute {

void declare_solve_options(Arguments& arguments) {
  declare_problem_options(arguments);
  declare_input_options(arguments);
  arguments.option("oracle", "NAME", "The Steiner oracle, or exec:COMMAND. Default: mehlhorn.");
  declare_oracle_options(arguments);
  arguments.option(
      "algorithm", "NAME",
      "cover (the default): Morsy and Nagamochi's method. unit: the cover for cmtr with equal demands. "
      "last: one light shortest-path tree, for cnd. savings: Esau and Williams' greedy baseline, for cmtr and cmst. "
      "exact: branch and cut, to prove optimality.");
  arguments.option("improve", "LEVEL",
                   "none: the algorithm's own output. quick (the default): one cycle of the search, of bounded work. "
                   "search: search until the limit.");
  arguments.option("bound", "LEVEL",
                   "quick (the default): near-linear bounds. strong: potentials and LP within the limit.");
  arguments.option("time-limit", "SECONDS", "For the whole run. Default: 10 s for the steps that are open-ended.");
  arguments.option("iterations", "N",
                   "End the search after N moves. With a seed and a thread count, this reproduces a run.");
  arguments.option("start", "SOLUTION.json", "Continue from a saved solution.");
  arguments.option("seed", "N", "Default: 1.");
  arguments.option("threads", "N", "Default: one a core.");
}

Settings solve_settings(const Arguments& arguments, std::shared_ptr<const SteinerOracle> oracle) {
  Settings settings;
  settings.oracle = oracle ? oracle->info().name : arguments.text("oracle", settings.oracle);
  settings.oracle_options = prepare_oracles(arguments);
  settings.own_oracle = std::move(oracle);
  resolve_options(chosen_oracle(settings)->info(), settings.oracle_options);
  settings.algorithm = algorithm_named(arguments.text("algorithm", "cover"));
  settings.improvement = improvement_named(arguments.text("improve", "quick"));
  settings.bound = bound_named(arguments.text("bound", "quick"));
  settings.time_limit = arguments.number("time-limit");
  settings.iterations = arguments.whole("iterations", 0, UINT64_MAX);
  settings.seed = arguments.whole("seed", 0, UINT64_MAX).value_or(settings.seed);
  settings.threads = static_cast<int>(arguments.whole("threads", 1, kMaxThreads).value_or(0));
  if (arguments.has("start")) settings.start.emplace();  // Filled in once the network is read.
  check_settings(settings);
  const ProblemKind& kind = problem_kind(arguments.text("problem", ProblemOptions().name));
  if (settings.algorithm == Algorithm::kLightTree && kind.unit != LoadUnit::kDemand) {
    throw InputError(fmt::format("--algorithm last is for --problem cnd, not {}", kind.name));
  }
  if (settings.algorithm == Algorithm::kUnit && kind.name != "cmtr") {
    throw InputError(fmt::format("--algorithm unit is for --problem cmtr, not {}", kind.name));
  }
  return settings;
}

Problem prepare_problem(const Arguments& arguments, const Dataset& dataset, const ProblemOptions& options,
                        Settings& settings) {
  Problem problem = configure(dataset, options);
  const ProblemKind& kind = problem_kind(problem.name);
  if (dataset.sinks.empty() && !dataset.terminals.empty() && (kind.has_kappa || kind.has_lambda)) {
    arguments.note("nothing marks a sink, so the first terminal, " + shown((*dataset.names)[problem.instance.sink]) +
                   ", is the sink; --sink chooses another");
  }
  if (!arguments.has("start")) return problem;
  const std::string path = arguments.text("start");
  try {
    StoredSolution start = read_solution(path, dataset);
    settings.start = std::move(start.design);
    if (same_terms(start.problem, problem)) return problem;
    throw InputError(fmt::format("{} solves {}; this run solves {}", path, describe(start.problem), describe(problem)));
  } catch (const Fault& fault) {
    throw InputError(fmt::format("{}: cannot start from it: {}", path, fault.what()));
  }
}

Result solve_after(double read_seconds, const Problem& problem, Settings settings) {
  const Stopwatch watch;
  if (settings.time_limit) settings.time_limit = std::max(0.0, *settings.time_limit - read_seconds);
  Result result = solve_instance(problem.instance, problem.plan, settings);
  result.seconds.read = read_seconds;
  result.seconds.total = read_seconds + watch.seconds();
  return result;
}

}  // namespace treeroute
