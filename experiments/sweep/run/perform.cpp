#include <fmt/format.h>

#include "io/catalogue.hpp"
#include "options/run.hpp"
#include "support/text.hpp"
#include "sweep/run/worker.hpp"

namespace treeroute {
namespace {

void record_problem(const Problem& problem, const RecordColumn& record) {
  const Instance& instance = problem.instance;
  const ProblemKind& kind = problem_kind(problem.name);
  std::string sinks = (*instance.names)[instance.sink];
  for (const int sink : instance.other_sinks) sinks += "+" + (*instance.names)[sink];
  record("sink", sinks);
  if (kind.has_kappa) record("kappa", problem.kappa.to_string());
  if (problem.has_lambda()) record("lambda", problem.lambda.to_string());
  record("nodes", std::to_string(instance.network->node_count()));
  record("edges", std::to_string(instance.network->edge_count()));
  record("terminals", std::to_string(instance.terminal_count()));
}

void record_result(const Result& result, const RecordColumn& record) {
  record("cost", format_number(result.cost()));
  record("lower_bound", format_number(result.lower_bound));
  record("gap", fmt::format("{:.6g}", result.gap()));
  record("optimal", result.optimal ? "1" : "0");
  record("tree_cost", format_number(result.tree.cost));
  if (result.guarantee) record("guarantee", format_number(*result.guarantee));
  record("routes", std::to_string(result.design.route_count()));
  const StepSeconds& seconds = result.seconds;
  for (const auto& [column, value] : {std::pair{"seconds_read", seconds.read},
                                      {"seconds_oracle", seconds.oracle},
                                      {"seconds_route", seconds.route},
                                      {"seconds_improve", seconds.improve},
                                      {"seconds_bound", seconds.bound},
                                      {"seconds_exact", seconds.exact},
                                      {"seconds", seconds.total}}) {
    record(column, fmt::format("{:.6f}", value));
  }
}

/// The job's problem. Records its optimum as the best known cost, if the instance was generated with that.
Problem load_problem(const Job& job, Settings& settings, const RecordColumn& record) {
  const Dataset dataset = job.instance->source.load(job.row["sink"]);
  ProblemOptions terms = job.problem;
  fit_units(terms, dataset, job.instance->source.options.units);
  Problem problem = configure(dataset, terms);
  start_from_earlier_plan(dataset, problem, settings);
  if (dataset.optimum && problem.name == "ctr" && problem.kappa == *dataset.kappa &&
      problem.lambda == *dataset.lambda && problem.instance.rules.tariff.counts_copies() &&
      problem.instance.prizes.empty() && problem.instance.sink_terms.empty()) {
    record("best", format_number(*dataset.optimum));
  }
  return problem;
}

/// Gives the run's notes.
std::string solve_job(const Job& job, const RecordColumn& record) {
  const Stopwatch watch;
  Settings settings = job.settings;
  const Problem problem = load_problem(job, settings, record);
  record_problem(problem, record);
  Result result = solve_after(watch.seconds(), problem, settings);
  record_result(result, record);
  if (!problem.scope.empty()) result.notes.push_back(problem.scope);
  return fmt::format("{}", fmt::join(result.notes, "; "));
}

}  // namespace

void perform_job(const Job& job, const RecordColumn& record) {
  const auto end = [&](const char* status, const std::string& message) {
    record("message", message);
    record("status", status);
  };
  try {
    end("ok", solve_job(job, record));
  } catch (const InputError& error) {
    end("invalid", error.what());
  } catch (const InfeasibleError& error) {
    end("infeasible", error.what());
  } catch (const NoDesignError& error) {
    end("no-design", error.what());
  } catch (const std::bad_alloc&) {
    end("memory", "out of memory");
  } catch (const std::exception& error) {
    end("failed", error.what());
  }
}

}  // namespace treeroute
