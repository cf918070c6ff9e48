#pragma once

#include <optional>

#include "report/chart.hpp"
#include "report/summary_table.hpp"

namespace treeroute {

/// What `solve --trace` wrote.
struct TraceFile {
  struct Gain {
    double seconds;
    std::string step;
    std::optional<double> cost;
    std::optional<double> lower_bound;
  };

  std::string name;
  std::vector<Gain> gains;
};

/// True for a regular file that starts as a trace does.
bool is_trace_file(const std::string& path);
/// Throws an InputError that names the file and the line.
std::vector<TraceFile> read_trace_files(const std::vector<std::string>& paths);

/// Each trace's cost and bound as stairs over time.
Chart trace_chart(const std::vector<TraceFile>& traces);
/// A row for each trace: where it began and ended.
SummaryTable trace_table(const std::vector<TraceFile>& traces);

}  // namespace treeroute
