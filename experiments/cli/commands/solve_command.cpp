#include <fmt/format.h>

#include "cli/arguments.hpp"
#include "cli/command.hpp"
#include "cli/picture_options.hpp"
#include "cli/progress_line.hpp"
#include "draw/drawings.hpp"
#include "io/solution/bill.hpp"
#include "io/solution/write_solution.hpp"
#include "options/run.hpp"
#include "output/summary.hpp"
#include "support/ranges.hpp"

namespace treeroute {
namespace {

void declare_solve_outputs(Arguments& arguments) {
  arguments.option("out", "FILE.json", "Write the solution file, packed if its name ends in .gz.");
  arguments.flag("compact", "In that file, routes share their common paths, so that its size is linear.");
  arguments.option("edges", "FILE.csv", "Write the installed edges as a table: the bill of materials.");
  arguments.option("totals", "FILE.csv", "Write the bill's totals, by cable and by street.");
  arguments.repeated("draw", "FILE",
                     "Draw the design, as the command draw would: .svg, .html, .geojson, .gpkg, .kml or .dxf.");
  arguments.option("trace", "FILE.csv", "Write the seconds, step, cost and lower bound at each gain.");
  arguments.flag("json", "Print the solution file, less its routes and edges, in place of the summary.");
  declare_picture_options(arguments);
}

/// Every route lists its whole way to the sink, so the file may be far larger than the network. A large one is
/// announced, and an interrupt abandons a huge one. False if it was abandoned.
bool save_solution(const std::string& path, RouteListing listing, const Dataset& dataset, const Problem& problem,
                   const Settings& settings, const Result& result, const Stopwatch& watch) {
  constexpr double kLargeBytes = 20e6;  // Too large to send by mail.
  constexpr double kSlowBytes = 250e6;  // Less than this is written before anyone would stop it.
  constexpr double kCompactBytesOfAnEdge = 100;
  const double bytes = listing == RouteListing::kCompact ? 0 : solution_bytes(problem, result.design);
  const double compact_bytes = kCompactBytesOfAnEdge * static_cast<double>(result.installation.edges.size());
  if (bytes >= kSlowBytes || bytes >= std::max(kLargeBytes, 2 * compact_bytes)) {
    print_note(
        fmt::format("{} will take about {}, as each route lists its whole way to the sink; --compact avoids that{}",
                    path, bytes < 1e9 ? fmt::format("{:.0f} MB", bytes / 1e6) : fmt::format("{:.1f} GB", bytes / 1e9),
                    bytes < kSlowBytes ? "" : ", and Ctrl-C skips the file"));
  }
  if (bytes < kSlowBytes) return write_solution(path, dataset, problem, settings, result, listing);
  ProgressLine line(watch, "writing " + path);
  return write_solution(path, dataset, problem, settings, result, listing, [&](double share) {
    line.set(fmt::format("writing {}: {:.0f}%", path, 100 * share));
    return result.interrupted || !*settings.stop;  // After one interrupt, the next ends the program.
  });
}

void draw_result(const Arguments& arguments, const std::string& path, const Dataset& dataset, const Problem& problem,
                 const Result& result) {
  const StoredSolution solution{problem, result.design, result.installation, result.lower_bound};
  Scene scene = make_scene(dataset, &solution, arguments.has("layout"));
  scene.title = picture_title(arguments, path);
  const Picture picture(scene, picture_options(arguments));
  for (const std::string& output : arguments.texts("draw")) {
    for (const std::string& note : write_drawing(output, drawing_format(output), picture)) print_note(note);
  }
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
  std::vector<std::string> outputs = arguments.texts("draw");
  for (const std::string& drawing : outputs) drawing_format(drawing);
  picture_options(arguments);
  for (const char* option : {"out", "edges", "totals", "trace"}) outputs.push_back(arguments.text(option));
  arguments.check_outputs(outputs, {path});
  settings.trace = arguments.has("trace");

  const RouteListing listing = arguments.has("compact") ? RouteListing::kCompact : RouteListing::kFull;

  run.reading.keep_scenery = arguments.has("draw") || arguments.has("edges") || arguments.has("totals");
  Dataset dataset = read_input(path, run.reading);
  for (const std::string& drawing : arguments.texts("draw"))
    check_drawable(drawing_format(drawing), dataset, arguments.has("layout"));
  const Problem problem = prepare_problem(dataset, run, print_note);
  // The map is kept through the solve only for the outputs that show it.
  if (!run.reading.keep_scenery && !problem.has_area()) dataset = {};
  if (problem.instance.terminals.empty())
    print_note(as_warning("there is no terminal apart from the sink, so nothing is installed"));
  settings.stop = &catch_interrupts();
  Result result = [&] {
    ProgressLine line(watch, "waiting for the oracle's tree");
    settings.progress = [&](double /*seconds*/, double cost, double bound) { line.set(cost, bound); };
    return solve_after(watch.seconds(), problem, settings);
  }();

  for (const std::string& note : result.notes) print_note(note);
  if (arguments.has("out") &&
      !save_solution(arguments.text("out"), listing, dataset, problem, settings, result, watch)) {
    print_note(as_warning(fmt::format("interrupted, so {} is not written", arguments.text("out"))));
    result.interrupted = true;
  }
  if (arguments.has("edges")) write_bill(arguments.text("edges"), dataset, problem, result.installation);
  if (arguments.has("totals")) write_totals(arguments.text("totals"), dataset, problem, result.installation);
  if (settings.trace) write_trace(arguments.text("trace"), result);
  if (arguments.has("draw")) draw_result(arguments, path, dataset, problem, result);
  // Where standard output holds one of those files, nothing may follow it.
  if (!among(outputs, "-")) {
    fmt::print("{}", arguments.has("json") ? solution_fields(problem, settings, result, listing) + kSolutionEnd
                                           : summary_text(problem, settings, result));
  }
  return result.interrupted ? kExitInterrupted : kExitDone;
}

const bool kSolveRegistered = register_command({"solve", "Design a network, with a lower bound", run_solve});

}  // namespace
}  // namespace treeroute
