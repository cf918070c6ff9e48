#pragma once

#include "sweep/row.hpp"

namespace treeroute {

/// The rows of some results files, merged.
struct Collection {
  /// Each run once, sweep by sweep in the order of the runs.
  std::vector<ResultRow> rows;
  /// The results files that were read.
  std::vector<std::string> files;
  /// The shards and runs that are missing, one sentence each.
  std::vector<std::string> gaps;
  /// What else the reader should know.
  std::vector<std::string> notes;
};

/// Reads results files. A folder stands for its CSV files, and a file also for the shards of a job array beside it.
/// Of two rows for one run, the first that succeeded is kept. Throws InputError.
Collection collect_results(const std::vector<std::string>& paths);

/// A sentence for each way in which runs failed, with the first such run.
std::vector<std::string> failure_notes(const std::vector<ResultRow>& rows);

/// A sentence on the runs whose lower bound is above their best known cost, if there are any.
std::vector<std::string> bound_warnings(const std::vector<ResultRow>& rows);

}  // namespace treeroute
