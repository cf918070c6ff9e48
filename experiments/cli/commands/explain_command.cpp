#include <fmt/format.h>

#include "cli/arguments.hpp"
#include "cli/command.hpp"
#include "cli/picture_options.hpp"
#include "explain/steps.hpp"
#include "options/run.hpp"
#include "output/paths.hpp"

namespace treeroute {
namespace {

/// The steps are the paper's, which knows none of these terms.
void check_explainable(const Instance& instance) {
  const char* const obstacle = instance.has_planning_terms() ? "prizes, edges' own terms, or sinks' costs or limits"
                               : instance.site               ? "--no-crossings or --area"
                               : instance.rules.tariff.laying() == Tariff::Laying::kOneCable ? "cmst with --cables"
                                                                                             : nullptr;
  if (obstacle == nullptr) return;
  throw InputError(fmt::format(
      "explain shows the paper's algorithm, which has no steps for {}; 'solve --draw plan.html' shows the design",
      obstacle));
}

int run_explain(const std::vector<std::string>& words) {
  const Stopwatch watch;
  Arguments arguments("explain", "FILE [options]",
                      "Solves as solve does, and shows each step of the algorithm on this instance: the oracle's tree, "
                      "the sets, the collections, the swaps, the hub paths and the improved design.");
  arguments.option("out", "FILE", "Ends in .html or .json. Default: the page on standard output.");
  arguments.option("to", "html|json", "The format to write, whatever the name.");
  arguments.declare(solve_options());
  declare_picture_options(arguments);
  const std::string path = arguments.parse(words, 1, 1).front();
  const std::string output = arguments.text("out", "-");
  const std::string format = chosen_format(output, arguments.text("to"), {{"html", ".html"}, {"json", ".json"}});
  const PictureOptions picture = picture_options(arguments);
  RunOptions run = run_options(arguments);
  prepare_run(run, print_note);
  Settings& settings = run.settings;
  arguments.check_outputs({output}, {path, arguments.text("start")});

  run.reading.keep_scenery = format == "html";
  const Dataset dataset = read_input(path, run.reading);
  const Problem problem = prepare_problem(dataset, run, print_note);
  check_explainable(problem.instance);
  settings.stop = &catch_interrupts();
  const Result result = solve_after(watch.seconds(), problem, settings);
  for (const std::string& note : result.notes) print_note(note);
  const Explanation explanation = explain(problem, settings, result);

  AtomicFile file(output);
  if (format == "json") {
    write_steps_json(file, problem, explanation);
  } else {
    Scene scene = network_scene(dataset, problem.instance.sinks(), arguments.has("layout"));
    scene.title = picture_title(arguments, path);
    scene.facts = {problem_fact(problem), fmt::format("terminals {}", scene.terminals.size())};
    write_steps_page(file, problem, explanation, scene, picture);
  }
  file.commit();
  return result.interrupted ? kExitInterrupted : kExitDone;
}

const bool kExplainRegistered = register_command({"explain", "Show the algorithm's steps on an instance", run_explain});

}  // namespace
}  // namespace treeroute
