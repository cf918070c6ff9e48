#include <fmt/format.h>

#include <filesystem>

#include "cli/command.hpp"
#include "cli/interrupt.hpp"
#include "cli/options/input_options.hpp"
#include "cli/options/oracle_options.hpp"
#include "cli/options/problem_options.hpp"
#include "cli/summary.hpp"
#include "io/atomic_file.hpp"
#include "io/installed_csv.hpp"
#include "io/solution/read_solution.hpp"
#include "io/solution/write_solution.hpp"
#include "steiner/registry.hpp"
#include "verify/verifier.hpp"

namespace treeroute {
namespace {

void declare_solve_options(Arguments& arguments) {
  declare_problem_options(arguments);
  declare_input_options(arguments);
  arguments.option("oracle", "NAME", "The Steiner oracle, or exec:COMMAND. Default: mehlhorn.");
  declare_oracle_options(arguments);
  arguments.option("algorithm", "NAME",
                   "cover (the default): Morsy and Nagamochi's method. last: one light shortest-path tree, for cnd. "
                   "exact: branch and cut, to prove optimality.");
  arguments.option("improve", "LEVEL",
                   "none: the algorithm's own output. quick (the default): a descent of bounded work. "
                   "search: search until the limit.");
  arguments.option("bound", "LEVEL",
                   "quick (the default): near-linear bounds. strong: dual ascent and LP within the limit.");
  arguments.option("time-limit", "SECONDS", "For the whole run. Default: 10 s for the steps that are open-ended.");
  arguments.option("iterations", "N",
                   "End the search after N moves. With a seed and a thread count, this reproduces a run.");
  arguments.option("start", "SOLUTION.json", "Continue from a saved solution.");
  arguments.option("seed", "N", "Default: 1.");
  arguments.option("threads", "N", "Default: one a core.");
  arguments.option("out", "FILE.json", "Write the solution file.");
  arguments.option("edges", "FILE.csv", "Write the installed edges as a table: the bill of materials.");
  arguments.flag("json", "Print the solution file, less its routes and edges, in place of the summary.");
}

Settings solve_settings(const Arguments& arguments) {
  Settings settings;
  settings.oracle = arguments.text("oracle", settings.oracle);
  settings.oracle_options = prepare_oracles(arguments);
  resolve_options(find_oracle(settings.oracle)->info(), settings.oracle_options);
  settings.algorithm = algorithm_named(arguments.text("algorithm", "cover"));
  settings.improvement = improvement_named(arguments.text("improve", "quick"));
  settings.bound = bound_named(arguments.text("bound", "quick"));
  settings.time_limit = arguments.number("time-limit");
  settings.iterations = arguments.whole("iterations", 0, UINT64_MAX);
  settings.seed = arguments.whole("seed", 0, UINT64_MAX).value_or(settings.seed);
  settings.threads = static_cast<int>(arguments.whole("threads", 1, kMaxThreads).value_or(0));
  if (arguments.has("start")) settings.start.emplace();  // Filled in once the network is read.
  check_settings(settings);
  return settings;
}

/// Refuses, before any work, an output that cannot be written or that would replace an input.
void check_output(const std::string& option, const Arguments& arguments, const std::string& input) {
  if (!arguments.has(option)) return;
  const std::string path = arguments.text(option);
  std::error_code ignored;
  for (const std::string& other : {input, arguments.text("terminals"), arguments.text("cables")}) {
    if (std::filesystem::is_regular_file(path, ignored) && std::filesystem::equivalent(path, other, ignored)) {
      throw InputError(fmt::format("--{} {} would overwrite the input", option, path));
    }
  }
  AtomicFile::check_writable(path);
}

Design read_start(const std::string& path, const Dataset& dataset, const Problem& problem) {
  try {
    StoredSolution start = read_solution(path, dataset);
    if (same_terms(start.problem, problem)) return std::move(start.design);
    throw InputError(fmt::format("{} solves {}; this run solves {}", path, describe(start.problem), describe(problem)));
  } catch (const Fault& fault) {
    throw InputError(fmt::format("{}: cannot start from it: {}", path, fault.what()));
  }
}

int run_solve(const std::vector<std::string>& words) {
  const Stopwatch watch;
  Arguments arguments(
      "solve", "FILE [options]",
      "Designs a network that routes every terminal to the sink, verifies it, and reports its cost with "
      "a lower bound. FILE may be - for standard input.");
  declare_solve_options(arguments);
  const std::string path = arguments.parse(words, 1, 1).front();
  const ProblemOptions options = problem_options(arguments);
  check_problem_options(options);
  Settings settings = solve_settings(arguments);
  if (settings.algorithm == Algorithm::kLightTree && problem_kind(options.name).unit != LoadUnit::kDemand) {
    throw InputError(fmt::format("--algorithm last is for --problem cnd, not {}", options.name));
  }
  check_output("out", arguments, path);
  check_output("edges", arguments, path);
  if (arguments.has("out") && arguments.text("out") == arguments.text("edges")) {
    throw InputError("--out and --edges name the same file");
  }

  const Problem problem = [&] {
    const Dataset dataset = read_input(path, arguments);
    Problem configured = configure(dataset, options);
    if (arguments.has("start")) settings.start = read_start(arguments.text("start"), dataset, configured);
    return configured;
  }();
  if (problem.instance.terminals.empty())
    print_note("there is no terminal apart from the sink, so nothing is installed");
  const double read_seconds = watch.seconds();
  if (settings.time_limit) settings.time_limit = std::max(0.0, *settings.time_limit - read_seconds);
  settings.stop = &catch_interrupts();
  Result result = [&] {
    ProgressLine line;
    settings.progress = [&](double seconds, double cost, double bound) {
      line.show(read_seconds + seconds, cost, bound);
    };
    return solve_instance(problem.instance, problem.plan, settings);
  }();
  result.seconds.read = read_seconds;
  result.seconds.total = watch.seconds();

  for (const std::string& note : result.notes) print_note(note);
  if (arguments.has("out")) write_solution(arguments.text("out"), problem, settings, result);
  if (arguments.has("edges")) write_installed_csv(arguments.text("edges"), problem, result.installation);
  // Where standard output holds one of those files, nothing may follow it.
  if (arguments.text("out") != "-" && arguments.text("edges") != "-") {
    if (arguments.has("json")) {
      fmt::print("{}", solution_summary(problem, settings, result));
    } else {
      print_summary(problem, settings, result);
    }
  }
  return result.interrupted ? kExitInterrupted : kExitDone;
}

const bool kSolveRegistered = register_command({"solve", "Design a network, with a lower bound", run_solve});

}  // namespace
}  // namespace treeroute
