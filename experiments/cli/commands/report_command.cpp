#include <fmt/format.h>
#include <treeroute/error.hpp>

#include <algorithm>
#include <filesystem>

#include "cli/arguments.hpp"
#include "cli/command.hpp"
#include "io/bytes/atomic_file.hpp"
#include "output/paths.hpp"
#include "report/collection.hpp"
#include "report/measures.hpp"
#include "report/page/report_page.hpp"
#include "report/trace.hpp"
#include "support/text.hpp"
#include "sweep/lists.hpp"
#include "sweep/results_file.hpp"
#include "sweep/shard.hpp"

namespace treeroute {
namespace {

SummaryLayout table_layout(const Arguments& arguments) {
  const auto columns = [&](const std::string& option) {
    ColumnNames names;
    for (const std::string& name : split_list(arguments.text(option))) {
      if (name != "none") names.push_back(column_named(name));
    }
    return names;
  };
  SummaryLayout layout{std::nullopt, columns("across"), split_list(arguments.text("columns"))};
  if (arguments.has("by")) layout.by = columns("by");
  return layout;
}

std::vector<ResultRow> copies_of(const RowList& rows) {
  std::vector<ResultRow> copies;
  for (const ResultRow* row : rows) copies.push_back(*row);
  return copies;
}

std::string table_in(const std::string& format, const SummaryTable& table) {
  return format == "markdown" ? table_as_markdown(table)
         : format == "latex"  ? table_as_latex(table)
                              : table_as_text(table);
}

std::string chart_file(Chart chart, const Arguments& arguments) {
  chart.title = arguments.text("title", chart.title);
  std::string svg = chart_as_svg(chart);
  if (svg.empty()) throw InputError("there is no cost or bound to plot");
  return svg;
}

void write_report(const std::string& path, const std::string& text) {
  AtomicFile file(path);
  file << text;
  file.commit();
}

int run_report(const std::vector<std::string>& words) {
  Arguments arguments("report", "RESULTS.csv...|TRACE.csv... [options]",
                      "Merges the results of 'treeroute bench', names any shards that are missing, and prints a table "
                      "or a page of charts. A figure that leaves out failed runs says so. Given files of 'solve "
                      "--trace', it plots cost and bound against time.");
  arguments.option("by", "COLUMN,...",
                   "A row for each combination, or 'none'. Any column of the results, or capacity for kappa times "
                   "lambda. Default: the set, problem and method, as far as they vary.");
  arguments.option("across", "COLUMN,...", "Repeat the measures for each combination.");
  arguments.option(
      "columns", "MEASURE,...",
      fmt::format("From {}. Means, unless max:, min:, median: or sum: comes first.", fmt::join(measure_names(), ", ")));
  arguments.repeated("where", "COLUMN=A,B", "Keep only these runs, or with != the others. Patterns are allowed.");
  arguments.option("format", "NAME",
                   "text, markdown, latex, html, svg for one chart, or csv for the merged rows. Default: by the "
                   "extension of --out.");
  arguments.option("out", "FILE", "Default: standard output.");
  arguments.option("title", "TEXT", "Of the HTML page or the chart.");
  arguments.option("size", "terminals|nodes|edges",
                   "What the SVG chart plots cost and bound against. Default: terminals.");
  arguments.repeated("trace", "FILE.csv", "Another way to give a trace.");
  arguments.flag("complete", "Fail if any run is missing.");
  std::vector<std::string> paths = arguments.parse(words, 0, SIZE_MAX);
  for (const std::string& path : arguments.texts("trace")) paths.push_back(path);
  if (paths.empty())
    throw InputError("give the results of 'treeroute bench', or traces; 'treeroute report --help' says more");
  const std::string output = arguments.text("out", "-");
  const std::string format = chosen_format(
      output, arguments.text("format"),
      {{"text", ".txt"}, {"markdown", ".md"}, {"latex", ".tex"}, {"html", ".html"}, {"svg", ".svg"}, {"csv", ".csv"}});
  const std::string title = arguments.text("title", std::filesystem::path(paths.front()).filename());
  if (arguments.has("trace") || std::any_of(paths.begin(), paths.end(), is_trace_file)) {
    if (format == "csv")
      throw InputError("traces are not merged; report them as a table, an SVG chart or an HTML page");
    arguments.check_outputs({output}, paths);
    const std::vector<TraceFile> traces = read_trace_files(paths);
    const SummaryTable table = trace_table(traces);
    const Chart chart = trace_chart(traces);
    write_report(output, format == "svg"    ? chart_file(chart, arguments)
                         : format == "html" ? chart_page(title, table, chart)
                                            : table_in(format, table));
    return kExitDone;
  }
  const std::string size = arguments.text("size", "terminals");
  choose("size", size, {"terminals", "nodes", "edges"});
  const SummaryLayout layout = table_layout(arguments);

  Collection collection = collect_results(paths);
  arguments.check_outputs({output}, collection.files);
  if (arguments.has("complete") && !collection.gaps.empty())
    throw InputError(fmt::format("{}", fmt::join(collection.gaps, "; ")));
  derive_columns(collection.rows);
  const RowList rows = select_rows(collection.rows, arguments.texts("where"));
  std::vector<ResultRow> merged = copies_of(rows);
  SummaryTable table = summarise(rows, layout);
  for (const auto& notes : {collection.gaps, collection.notes, failure_notes(merged), bound_warnings(merged)}) {
    table.notes.insert(table.notes.end(), notes.begin(), notes.end());
    if (output == "-" && format != "csv" && format != "svg") continue;
    for (const std::string& note : notes) print_note(note);
  }
  if (format == "csv") {
    // A whole sweep no longer needs to know its shards. An incomplete one does, to name those that are missing.
    for (ResultRow& row : merged) row.set("shard", collection.gaps.empty() ? Shard().to_string() : row["shard"]);
    write_results(output, merged);
    return kExitDone;
  }
  write_report(output, format == "svg"    ? chart_file(size_chart(rows, layout.by, size), arguments)
                       : format == "html" ? report_page(title, table, rows)
                                          : table_in(format, table));
  return kExitDone;
}

const bool kReportRegistered =
    register_command({"report", "Turn a sweep's results into tables and charts", run_report});

}  // namespace
}  // namespace treeroute
