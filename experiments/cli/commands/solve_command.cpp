#include <fmt/format.h>

#include "cli/arguments.hpp"
#include "cli/command.hpp"
#include "cli/progress_line.hpp"
#include "io/solution/write_solution.hpp"
#include "options/run.hpp"
#include "output/summary.hpp"

namespace treeroute {
namespace {

void declare_solve_outputs(Arguments& arguments) {
  arguments.option("out", "FILE.json", "Write the solution file, packed if its name ends in .gz.");
  arguments.flag("compact", "In that file, routes share their common paths, so that its size is linear.");
  arguments.option("edges", "FILE.csv", "Write the installed edges as a table: the bill of materials.");
  arguments.option("trace", "FILE.csv", "Write the seconds, step, cost and lower bound at each gain.");
  arguments.flag("json", "Print the solution file, less its routes and edges, in place of the summary.");
}

/// Every route lists its whole way to the sink, so the file may be far larger than the network. A large one is
/// announced, and an interrupt abandons it. False if it was abandoned.
bool save_solution(const std::string& path, RouteListing listing, const Dataset& dataset, const Problem& problem,
                   const Settings& settings, const Result& result, const Stopwatch& watch) {
  constexpr double kLargeBytes = 250e6;  // Less than this is written before anyone would stop it.
  const double bytes = listing == RouteListing::kCompact ? 0 : solution_bytes(problem, result.design);
  if (bytes < kLargeBytes) return write_solution(path, dataset, problem, settings, result, listing);
  print_note(
      fmt::format("{} will take about {:.1f} GB, as each route lists its whole way to the sink; Ctrl-C skips it, "
                  "and --edges writes the installed edges alone",
                  path, bytes / 1e9));
  ProgressLine line(watch, "writing " + path);
  return write_solution(path, dataset, problem, settings, result, listing, [&](double share) {
    line.set(fmt::format("writing {}: {:.0f}%", path, 100 * share));
    return result.interrupted || !*settings.stop;  // After one interrupt, the next ends the program.
  });
}

int run_solve(const std::vector<std::string>& words) {
  const Stopwatch watch;
  Arguments arguments(
      "solve", "FILE [options]",
      "Designs a network that routes every terminal to the sink, verifies it, and reports its cost with "
      "a lower bound. FILE may be - for standard input.");
  arguments.declare(solve_options());
  declare_solve_outputs(arguments);
  const std::string path = arguments.parse(words, 1, 1).front();
  RunOptions run = run_options(arguments);
  prepare_run(run, print_note);
  Settings& settings = run.settings;
  arguments.check_outputs({arguments.text("out"), arguments.text("edges"), arguments.text("trace")}, {path});
  settings.trace = arguments.has("trace");

  const RouteListing listing = arguments.has("compact") ? RouteListing::kCompact : RouteListing::kFull;

  const Dataset dataset = read_input(path, run.reading);
  const Problem problem = prepare_problem(dataset, run, print_note);
  if (problem.instance.terminals.empty())
    print_note("there is no terminal apart from the sink, so nothing is installed");
  settings.stop = &catch_interrupts();
  Result result = [&] {
    ProgressLine line(watch, "waiting for the oracle's tree");
    settings.progress = [&](double /*seconds*/, double cost, double bound) { line.set(cost, bound); };
    return solve_after(watch.seconds(), problem, settings);
  }();

  for (const std::string& note : result.notes) print_note(note);
  if (arguments.has("out") &&
      !save_solution(arguments.text("out"), listing, dataset, problem, settings, result, watch)) {
    print_note(fmt::format("interrupted, so {} is not written", arguments.text("out")));
    result.interrupted = true;
  }
  if (arguments.has("edges")) write_installed_csv(arguments.text("edges"), problem, result.installation);
  if (settings.trace) write_trace(arguments.text("trace"), result);
  // Where standard output holds one of those files, nothing may follow it.
  if (arguments.text("out") != "-" && arguments.text("edges") != "-" && arguments.text("trace") != "-") {
    fmt::print("{}", arguments.has("json") ? solution_fields(problem, settings, result, listing) + kSolutionEnd
                                           : summary_text(problem, settings, result));
  }
  return result.interrupted ? kExitInterrupted : kExitDone;
}

const bool kSolveRegistered = register_command({"solve", "Design a network, with a lower bound", run_solve});

}  // namespace
}  // namespace treeroute
