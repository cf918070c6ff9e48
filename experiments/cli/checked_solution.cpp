#include "cli/checked_solution.hpp"

#include <fmt/format.h>

#include "cli/command.hpp"
#include "io/catalogue.hpp"
#include "options/option_files.hpp"
#include "support/text.hpp"
#include "verify/verifier.hpp"

namespace treeroute {
namespace {

/// A solution names its own problem. A flag that says otherwise is a fault. The instance file saying otherwise is only
/// worth a note, since `solve` may have overridden it.
void compare_terms(const Problem& solved, const Dataset& dataset, const Arguments& arguments,
                   const ProblemOptions& asked, Against against) {
  const auto compare = [&](const std::string& term, const std::string& in_solution, const std::string& expected) {
    if (in_solution == expected) return;
    const std::string message = fmt::format("the solution is for {} {}, not ", term, in_solution);
    const auto given = [&](const Arguments::Entry& entry) {
      return entry.option.name.rfind(term, 0) == 0 && !entry.texts.empty();  // --sinks and --sink-at name sinks too.
    };
    if (std::any_of(arguments.entries().begin(), arguments.entries().end(), given)) throw Fault(message + expected);
    if (against == Against::kOptionsAndInput) print_note(message + "the file's " + expected);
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
  if (against == Against::kOptionsAndInput && !dataset.sinks.empty())
    compare("sink", listed(solved.instance.sinks()), listed(dataset.sinks));
}

}  // namespace

RunOptions options_for_checking(const Arguments& arguments) {
  RunOptions run = run_options(arguments);
  if (arguments.has("cables"))
    read_cables(run, [](const std::string& note) {
      if (is_warning(note)) print_note(note);
    });
  if (arguments.has("problem")) check_problem_options(run.problem);
  return run;
}

StoredSolution read_checked_solution(const std::string& path, const Dataset& dataset, const Arguments& arguments,
                                     RunOptions run, Against against) {
  StoredSolution solution = read_solution(path, dataset, run.problem);
  if (!arguments.has("problem")) run.problem.name = solution.problem.name;
  fit_units(run.problem, dataset, run.reading.units);
  compare_terms(solution.problem, dataset, arguments, run.problem, against);
  return solution;
}

}  // namespace treeroute
