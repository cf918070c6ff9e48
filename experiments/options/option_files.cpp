#include "options/option_files.hpp"

#include <fmt/format.h>

#include "io/catalogue.hpp"
#include "io/solution/read_solution.hpp"
#include "verify/verifier.hpp"

namespace treeroute {

void read_cables(RunOptions& run, const Notify& notify) {
  std::vector<std::string> notes;
  const auto [cables, units] = read_catalogue(run.cables_file, run.reading, &notes);
  run.problem.cables.insert(run.problem.cables.begin(), cables.begin(), cables.end());
  run.problem.cable_units = units;
  for (const std::string& note : notes) notify(note);
}

Design read_start(const std::string& path, const Dataset& dataset, const Problem& problem) {
  ProblemOptions asked;
  asked.prize_per_demand = problem.prize_per_demand;
  asked.sinks = problem.usual_sink_terms;
  asked.no_crossings = problem.forbids_crossings();
  try {
    StoredSolution start = read_solution(path, dataset, asked);
    if (same_terms(start.problem, problem)) return std::move(start.design);
    throw InputError(fmt::format("{} solves {}; this run solves {}", path, describe(start.problem), describe(problem)));
  } catch (const Fault& fault) {
    throw InputError(fmt::format("{}: cannot start from it: {}", path, fault.what()));
  }
}

}  // namespace treeroute
