#include <fmt/format.h>

#include <filesystem>

#include "cli/command.hpp"
#include "cli/interrupt.hpp"
#include "cli/options/input_options.hpp"
#include "cli/options/problem_options.hpp"
#include "cli/options/solve_options.hpp"
#include "cli/summary.hpp"
#include "io/atomic_file.hpp"
#include "io/installed_csv.hpp"
#include "io/solution/write_solution.hpp"

namespace treeroute {
namespace {

void declare_solve_outputs(Arguments& arguments) {
  arguments.option("out", "FILE.json", "Write the solution file.");
  arguments.option("edges", "FILE.csv", "Write the installed edges as a table: the bill of materials.");
  arguments.flag("json", "Print the solution file, less its routes and edges, in place of the summary.");
}

/// Refuses, before any work, an output that cannot be written or that would replace an input.
void check_output(const std::string& option, const Arguments& arguments, const std::string& input) {
  if (!arguments.has(option)) return;
  const std::string path = arguments.text(option);
  std::error_code ignored;
  for (const std::string& other :
       {input, arguments.text("terminals"), arguments.text("sinks"), arguments.text("cables")}) {
    if (std::filesystem::is_regular_file(path, ignored) && std::filesystem::equivalent(path, other, ignored)) {
      throw InputError(fmt::format("--{} {} would overwrite the input", option, path));
    }
  }
  AtomicFile::check_writable(path);
}

int run_solve(const std::vector<std::string>& words) {
  const Stopwatch watch;
  Arguments arguments(
      "solve", "FILE [options]",
      "Designs a network that routes every terminal to the sink, verifies it, and reports its cost with "
      "a lower bound. FILE may be - for standard input.");
  declare_solve_options(arguments);
  declare_solve_outputs(arguments);
  const std::string path = arguments.parse(words, 1, 1).front();
  const ProblemOptions options = problem_options(arguments);
  check_problem_options(options);
  Settings settings = solve_settings(arguments);
  check_output("out", arguments, path);
  check_output("edges", arguments, path);
  if (arguments.has("out") && arguments.text("out") == arguments.text("edges")) {
    throw InputError("--out and --edges name the same file");
  }

  const Problem problem = [&] {
    const Dataset dataset = read_input(path, arguments);
    Problem configured = configure(dataset, options);
    settings.start = start_design(arguments, dataset, configured);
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
      fmt::print("{}", summary_text(problem, settings, result));
    }
  }
  return result.interrupted ? kExitInterrupted : kExitDone;
}

const bool kSolveRegistered = register_command({"solve", "Design a network, with a lower bound", run_solve});

}  // namespace
}  // namespace treeroute
