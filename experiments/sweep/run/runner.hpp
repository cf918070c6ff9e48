#pragma once

#include <atomic>
#include <set>

#include "sweep/plan/plan.hpp"
#include "sweep/row.hpp"
#include "sweep/shard.hpp"

namespace treeroute {

struct SweepOptions {
  std::string results_path;
  Shard shard;
  /// The sets to run now; all, if there are none.
  std::vector<std::string> only;
  /// Runs at a time. Default: as many as the cores have room for.
  std::optional<int> workers;
  /// See RunLimits. By default the runs share nine tenths of the machine's memory.
  std::optional<double> kill_after;
  std::optional<double> megabytes;
  /// Discards the rows that the file has, or those of them that failed.
  bool fresh = false;
  bool retry = false;
  /// Shows no progress.
  bool quiet = false;
};

/// The rows of the chosen shard and sets, as the file now has them.
struct SweepOutcome {
  std::vector<ResultRow> rows;
  /// How many of those the file had at the start.
  std::size_t resumed = 0;
  /// More than 0 only after a stop.
  std::size_t unfinished = 0;
};

/// The jobs that the options choose. Throws InputError for an unknown set.
std::vector<const Job*> chosen_jobs(const std::vector<Job>& jobs, const SweepOptions& options);

/// Runs the chosen jobs that the results file lacks, and adds each one's row when it ends. Raising `stop` abandons the
/// runs under way. Throws InputError, with the file untouched, if it holds a run that is not among the jobs.
SweepOutcome run_sweep(const std::vector<Job>& jobs, const SweepOptions& options, const std::atomic<bool>& stop);

/// The rows that the other shards of a sweep have written beside `path`. When a sweep grows its runs are dealt anew,
/// and these need not be repeated. They are in the files of the same job array; or, once this shard's own rows show
/// that the sweep has changed, in any file whose rows are shards of one of the `sweeps`.
std::vector<ResultRow> sibling_rows(const std::string& path, const std::set<std::string>& sweeps);

}  // namespace treeroute
