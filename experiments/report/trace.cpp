#include "report/trace.hpp"

#include <fmt/format.h>
#include <treeroute/error.hpp>

#include <algorithm>
#include <filesystem>
#include <set>

#include "io/csv/csv.hpp"
#include "io/text/numbers.hpp"
#include "io/text/text_input.hpp"
#include "io/text/words.hpp"

namespace treeroute {
namespace {

using TraceValue = std::optional<double> TraceFile::Gain::*;

std::vector<TraceFile::Gain> read_gains(const std::string& path) {
  const CsvFile table = read_csv_file(path);
  for (const char* column : {"seconds", "cost", "lower_bound"}) {
    if (table.column(column) < 0)
      throw InputError(fmt::format("{}: this is not a trace: it has no column '{}'", path, column));
  }
  std::vector<TraceFile::Gain> gains;
  for (std::size_t row = 0; row < table.rows.size(); ++row) {
    const auto number = [&](const char* column) {
      return parse_real(table.rows[row][table.column(column)],
                        fmt::format("{}, line {}: {}", path, table.lines[row], column));
    };
    const auto known = [&](const char* column) {
      return table.rows[row][table.column(column)].empty() ? std::nullopt : std::optional(number(column));
    };
    gains.push_back({number("seconds"), table.column("step") < 0 ? "" : table.rows[row][table.column("step")],
                     known("cost"), known("lower_bound")});
  }
  std::stable_sort(gains.begin(), gains.end(), [](auto& a, auto& b) { return a.seconds < b.seconds; });
  return gains;
}

/// A bound of 0 says nothing, and would flatten the rest of the chart.
ChartSeries trace_series(const TraceFile& trace, TraceValue value, std::string name, int colour) {
  ChartSeries series{
      std::move(name), colour, {}, value == &TraceFile::Gain::cost ? ChartSeries::kSolid : ChartSeries::kDashed};
  for (const TraceFile::Gain& gain : trace.gains) {
    const double y = (gain.*value).value_or(0);
    if (y > 0 && (series.points.empty() || y != series.points.back().y))
      series.points.push_back({std::max(gain.seconds, kShortestTime), y, ""});
  }
  if (!series.points.empty())
    series.points.push_back({std::max(trace.gains.back().seconds, kShortestTime), series.points.back().y, ""});
  return series;
}

}  // namespace

bool is_trace_file(const std::string& path) {
  std::error_code ignored;
  if (!std::filesystem::is_regular_file(path, ignored)) return false;
  TextInput input = TextInput::open(path);
  return is_keyword(input.located([&] { return input.peek(); }).substr(0, 7), "seconds");
}

std::vector<TraceFile> read_trace_files(const std::vector<std::string>& paths) {
  std::set<std::string> stems;
  for (const std::string& path : paths) stems.insert(std::filesystem::path(path).stem());
  std::vector<TraceFile> traces;
  traces.reserve(paths.size());
  for (const std::string& path : paths) {
    traces.push_back(
        {stems.size() == paths.size() ? std::filesystem::path(path).stem().string() : path, read_gains(path)});
  }
  return traces;
}

Chart trace_chart(const std::vector<TraceFile>& traces) {
  Chart chart{"Cost and bound against time", "seconds", "cost", {}};
  chart.logarithmic_x = chart.stairs = true;
  for (const TraceFile& trace : traces) {
    const std::string name = traces.size() > 1 ? trace.name + ": " : "";
    const auto colour = static_cast<int>(chart.series.size() / 2);
    chart.series.push_back(trace_series(trace, &TraceFile::Gain::cost, name + "cost", colour));
    chart.series.push_back(trace_series(trace, &TraceFile::Gain::lower_bound, name + "bound", colour));
  }
  return chart;
}

SummaryTable trace_table(const std::vector<TraceFile>& traces) {
  SummaryTable table{
      {"trace", "first cost", "cost", "lower bound", "cost/bound", "last gain in", "seconds"}, {}, 1, {}};
  for (const TraceFile& trace : traces) {
    std::optional<double> first;
    TraceFile::Gain last{0, "-", {}, {}};
    for (const TraceFile::Gain& gain : trace.gains) {
      if (!first) first = gain.cost;
      if (gain.cost && gain.cost != last.cost) last = {0, gain.step, gain.cost, last.lower_bound};
      if (gain.lower_bound) last.lower_bound = gain.lower_bound;
      last.seconds = gain.seconds;
    }
    const auto cell = [](const std::optional<double>& value) { return value ? fmt::format("{:.12g}", *value) : "-"; };
    const double bound = last.lower_bound.value_or(0);
    table.rows.push_back({trace.name, cell(first), cell(last.cost), cell(last.lower_bound),
                          last.cost && bound > 0 ? fmt::format("{:.4f}", *last.cost / bound) : "-", last.step,
                          fmt::format("{:.3f}", last.seconds)});
  }
  return table;
}

}  // namespace treeroute
