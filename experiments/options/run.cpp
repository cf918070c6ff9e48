#include "options/run.hpp"

#include <fmt/format.h>

#include <filesystem>
#include <mutex>
#include <set>

#include "common/earlier_design.hpp"
#include "io/catalogue.hpp"
#include "options/option_files.hpp"
#include "steiner/plugin_loader.hpp"

namespace treeroute {

void load_plugins(const std::vector<std::string>& paths) {
  static std::set<std::filesystem::path> loaded;
  static std::mutex mutex;
  const std::lock_guard lock(mutex);
  for (const std::string& path : paths) {
    std::error_code ignored;
    const std::filesystem::path file = std::filesystem::canonical(path, ignored);
    if (loaded.count(file) == 0) load_plugin(path);
    if (!file.empty()) loaded.insert(file);
  }
}

void prepare_run(RunOptions& run, const Notify& notify) {
  if (!run.cables_file.empty()) read_cables(run, notify);
  check_problem_options(run.problem);
  load_plugins(run.plugins);
  Settings& settings = run.settings;
  if (settings.own_oracle) settings.oracle = settings.own_oracle->info().name;
  resolve_options(chosen_oracle(settings)->info(), settings.oracle_options);
  if (!run.start_file.empty()) settings.start.emplace();  // Filled in once the network is read.
  check_settings(settings);
  const ProblemKind& kind = problem_kind(run.problem.name);
  if (settings.algorithm == Algorithm::kLightTree && kind.unit != LoadUnit::kDemand) {
    throw InputError(fmt::format("--algorithm last is for --problem cnd, not {}", kind.name));
  }
  if (settings.algorithm == Algorithm::kUnit && (kind.unit != LoadUnit::kTrees || kind.disjoint)) {
    throw InputError(fmt::format("--algorithm unit is for --problem cmtr, not {}", kind.name));
  }
}

void start_from_earlier_plan(const Dataset& dataset, const Problem& problem, Settings& settings) {
  if (!settings.start && settings.improvement != Improvement::kOff)
    settings.start = earlier_design(dataset, problem.instance);
}

Problem prepare_problem(const Dataset& dataset, RunOptions& run, const Notify& notify) {
  for (const std::string& note : fit_units(run.problem, dataset, run.reading.units)) notify(note);
  Problem problem = configure(dataset, run.problem);
  const ProblemKind& kind = problem_kind(problem.name);
  if (dataset.sinks.empty() && !dataset.terminals.empty() && (kind.has_kappa || kind.has_lambda)) {
    notify(
        as_warning(fmt::format("nothing marks a sink, so the first terminal, '{}', is the sink; --sink chooses another",
                               (*dataset.names)[problem.instance.sink])));
  }
  if (!run.start_file.empty()) run.settings.start = read_start(run.start_file, dataset, problem);
  start_from_earlier_plan(dataset, problem, run.settings);
  return problem;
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
