#include "sweep/run/runner.hpp"

#include <fmt/format.h>
#include <poll.h>

#include <algorithm>
#include <csignal>
#include <list>

#include "support/cores.hpp"
#include "support/ranges.hpp"
#include "support/text.hpp"
#include "sweep/results_file.hpp"
#include "sweep/run/machine.hpp"
#include "sweep/run/progress.hpp"
#include "sweep/run/worker.hpp"

namespace treeroute {
namespace {

class SweepRunner {
 public:
  SweepRunner(const std::vector<Job>& jobs, const SweepOptions& options)
      : jobs_(jobs), options_(options), chosen_(chosen_jobs(jobs, options)), log_(options.results_path) {}

  SweepOutcome run(const std::atomic<bool>& stop) {
    std::vector<ResultRow> stored = read_results(options_.results_path);  // Even a fresh start spares other files.
    if (!options_.fresh) resume(std::move(stored));
    std::vector<const Job*> waiting;
    for (const Job* job : chosen_) {
      if (options_.retry && rows_.count(job) > 0 && !rows_[job].succeeded()) rows_.erase(job);
      if (rows_.count(job) == 0) waiting.push_back(job);
    }
    save_in_order();
    work_through(waiting, stop);
    save_in_order();

    SweepOutcome outcome;
    for (const Job* job : chosen_) {
      if (rows_.count(job) > 0) outcome.rows.push_back(rows_[job]);
    }
    outcome.resumed = chosen_.size() - waiting.size();
    outcome.unfinished = chosen_.size() - outcome.rows.size();
    return outcome;
  }

 private:
  /// A sweep may have grown since its rows were written, so they take their numbers afresh.
  void resume(std::vector<ResultRow> stored) {
    std::map<std::string, const Job*> by_id;
    for (const Job& job : jobs_) by_id[job.row["id"]] = &job;
    std::set<std::string> sweeps{jobs_.front().row["sweep"]};
    for (ResultRow& row : stored) {
      sweeps.insert(row["sweep"]);
      const auto found = by_id.find(row["id"]);
      if (found == by_id.end()) {
        throw InputError(fmt::format(
            "{} holds a run of {} that this sweep does not: its settings or its file differ. Choose another "
            "--out, or add --fresh to discard the old rows",
            options_.results_path, row["instance"]));
      }
      take_up(*found->second, std::move(row));
    }
    if (options_.shard.count == 1) return;
    for (ResultRow& row : sibling_rows(options_.results_path, sweeps)) {
      const auto found = by_id.find(row["id"]);
      if (found == by_id.end() || !std::binary_search(chosen_.begin(), chosen_.end(), found->second)) continue;
      row.set("shard", options_.shard.to_string());
      take_up(*found->second, std::move(row));
    }
  }

  void take_up(const Job& job, ResultRow row) {
    if (row["sweep"] != job.row["sweep"]) row.set("shard", options_.shard.to_string());
    for (const char* column : {"sweep", "runs", "run"}) row.set(column, job.row[column]);
    compare_with_best(job.instance->references, row);
    rows_.emplace(&job, std::move(row));
  }

  void save_in_order() {
    std::vector<ResultRow> rows;
    rows.reserve(rows_.size());
    for (const auto& entry : rows_) rows.push_back(entry.second);
    int format = 1;
    for (const Job& job : jobs_) format = std::max(format, job.row.format());
    log_.replace(rows, format);
  }

  void work_through(const std::vector<const Job*>& waiting, const std::atomic<bool>& stop) {
    if (waiting.empty()) return;
    int threads = 1;
    for (const Job* job : waiting) threads = std::max(threads, job->settings.threads);
    const int room = options_.workers.value_or(std::max(1, usable_cores() / threads));
    const int width = std::min(room, static_cast<int>(waiting.size()));
    const RunLimits limits{options_.kill_after, options_.megabytes.value_or(0.9 * machine_megabytes() / width)};
    SweepProgress progress(waiting, chosen_.size() - waiting.size(), width);
    std::signal(SIGCHLD, SIG_DFL);  // Were it ignored, the workers would end without a trace.

    std::list<Worker> workers;
    for (auto next = waiting.begin(); !stop && (next != waiting.end() || !workers.empty());) {
      while (next != waiting.end() && workers.size() < width) workers.emplace_back(**next++, limits, log_.descriptor());
      await_news(workers);
      double underway = 0;
      workers.remove_if([&](Worker& worker) {
        std::optional<ResultRow> row = worker.poll();
        // The signal that stops the sweep reaches the runs too, and a run that it ended has not failed.
        if (row && !stop) {
          progress.finish(worker.job(), row->succeeded(), worker.seconds());
          keep(worker.job(), std::move(*row));
        }
        if (!row) underway += worker.seconds();
        return row.has_value();
      });
      if (!options_.quiet) progress.show(underway);
    }
  }

  static void await_news(const std::list<Worker>& workers) {
    std::vector<pollfd> requests;
    int milliseconds = 20;
    for (const Worker& worker : workers) {
      requests.push_back({worker.descriptor(), POLLIN, 0});
      if (worker.descriptor() < 0) milliseconds = 1;
    }
    ::poll(requests.data(), requests.size(), milliseconds);
  }

  void keep(const Job& job, ResultRow row) {
    row.set("shard", options_.shard.to_string());
    compare_with_best(job.instance->references, row);
    log_.append(row);
    rows_.emplace(&job, std::move(row));
  }

  const std::vector<Job>& jobs_;
  const SweepOptions& options_;
  const std::vector<const Job*> chosen_;
  ResultsLog log_;
  std::map<const Job*, ResultRow> rows_;  // The jobs lie in one array, so this is in the order of the runs.
};

}  // namespace

std::vector<const Job*> chosen_jobs(const std::vector<Job>& jobs, const SweepOptions& options) {
  std::vector<std::string> sets;
  std::vector<const Job*> chosen;
  for (std::size_t index = 0; index < jobs.size(); ++index) {
    const std::string& set = jobs[index].row["set"];
    if (sets.empty() || sets.back() != set) sets.push_back(set);
    const bool wanted = options.only.empty() || among(options.only, set);
    if (wanted && options.shard.holds(static_cast<std::int64_t>(index) + 1)) chosen.push_back(&jobs[index]);
  }
  for (const std::string& name : options.only) choose("set", name, sets);
  return chosen;
}

SweepOutcome run_sweep(const std::vector<Job>& jobs, const SweepOptions& options, const std::atomic<bool>& stop) {
  return SweepRunner(jobs, options).run(stop);
}

}  // namespace treeroute
