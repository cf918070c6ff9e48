#include <fmt/format.h>

#include <set>

#include "cli/arguments.hpp"
#include "cli/command.hpp"
#include "io/catalogue.hpp"
#include "io/solution/read_solution.hpp"
#include "options/option_files.hpp"
#include "output/summary.hpp"
#include "support/text.hpp"
#include "verify/verifier.hpp"

namespace treeroute {
namespace {

/// Each added sink lets a design leave out the way to the real ones. So where the input names its sinks, a solution may
/// only use some of them, or move a single sink as `solve --sink` does, to a place that leaves something to serve.
void check_sinks_are_named(const Problem& solved, const Dataset& dataset) {
  const Instance& instance = solved.instance;
  const bool moved = dataset.sinks.size() == 1 && instance.other_sinks.empty() && !instance.terminals.empty();
  if (dataset.sinks.empty() || moved) return;
  const std::set<int> named(dataset.sinks.begin(), dataset.sinks.end());
  for (const int sink : instance.sinks()) {
    if (named.count(sink) > 0) continue;
    throw Fault(fmt::format("it has the sink {}, but the input's sinks are {}; give verify the sinks that solve had",
                            (*dataset.names)[sink], describe_nodes(dataset.sinks, *dataset.names)));
  }
}

/// A solution names its own problem. A flag that says otherwise is a fault. The instance file saying otherwise is only
/// worth a note, since `solve` may have overridden it.
void compare_terms(const Problem& solved, const Dataset& dataset, const Arguments& arguments,
                   const ProblemOptions& asked) {
  const auto compare = [&](const std::string& term, const std::string& in_solution, const std::string& expected) {
    if (in_solution == expected) return;
    const std::string message = fmt::format("the solution is for {} {}, not ", term, in_solution);
    const auto given = [&](const Arguments::Entry& entry) {
      return entry.option.name.rfind(term, 0) == 0 && !entry.texts.empty();  // --sinks and --sink-at name sinks too.
    };
    if (std::any_of(arguments.entries().begin(), arguments.entries().end(), given)) throw Fault(message + expected);
    print_note(message + "the file's " + expected);
  };
  if (arguments.has("problem")) compare("problem", solved.name, asked.name);
  const ProblemKind& kind = problem_kind(solved.name);
  if (const auto kappa = asked.kappa || !kind.has_kappa ? asked.kappa : dataset.kappa) {
    compare("kappa", solved.kappa.to_string(), kappa->to_string());
  }
  if (const auto lambda = asked.lambda || !solved.has_lambda() ? asked.lambda : dataset.lambda) {
    compare("lambda", solved.cables.empty() ? solved.lambda.to_string() : "none", lambda->to_string());
  }
  if (arguments.has("trench")) compare("trench", format_number(solved.trench()), format_number(asked.trench));
  if (arguments.has("cables")) compare("cables", describe(solved.cables), describe(asked.cables));
  Problem wanted;
  wanted.prize_per_demand = asked.prize_per_demand;
  wanted.usual_sink_terms = asked.sinks;
  for (const auto& [option, value] : planning_options(wanted)) {
    if (arguments.has(option)) compare(option, planning_options(solved).at(option), value);
  }
  if (asked.no_crossings && !solved.forbids_crossings()) throw Fault("it was solved without --no-crossings");
  const auto listed = [&](std::vector<int> sinks) {
    std::sort(sinks.begin(), sinks.end());
    std::string text;
    for (const int sink : sinks) text += (text.empty() ? "" : ", ") + (*dataset.names)[sink];
    return text;
  };
  if (!dataset.sinks.empty()) compare("sink", listed(solved.instance.sinks()), listed(dataset.sinks));
}

int run_verify(const std::vector<std::string>& words) {
  Arguments arguments(
      "verify", "FILE SOLUTION.json [options]",
      "Checks that a solution is feasible and that its copies, cost and totals are true, under the problem, sinks, "
      "capacities and prices that it names. Any of those given here must match. Exits with 1 on a fault.");
  arguments.declare(problem_options());
  arguments.declare(input_options());
  const std::vector<std::string> paths = arguments.parse(words, 2, 2);
  RunOptions run = run_options(arguments);
  if (arguments.has("cables")) read_cables(run, print_note);
  const ProblemOptions& asked = run.problem;
  if (arguments.has("problem")) check_problem_options(asked);
  const Dataset dataset = read_input(paths[0], run.reading);
  try {
    const StoredSolution solution = read_solution(paths[1], dataset, asked);
    check_sinks_are_named(solution.problem, dataset);
    if (!arguments.has("problem")) run.problem.name = solution.problem.name;
    fit_units(run.problem, dataset, run.reading.units);
    compare_terms(solution.problem, dataset, arguments, asked);
    fmt::print("valid: {}: cost {}, {} routes, {} copies\n", describe(solution.problem),
               readable_cost(solution.installation.cost), solution.design.route_count(),
               solution.installation.copies());
    return kExitDone;
  } catch (const Fault& fault) {
    fmt::print(stderr, "treeroute: fault in {}: {}\n", paths[1], fault.what());
    return kExitFault;
  }
}

const bool kVerifyRegistered = register_command({"verify", "Check a solution file against its network", run_verify});

}  // namespace
}  // namespace treeroute
