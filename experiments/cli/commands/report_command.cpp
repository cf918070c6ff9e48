#include <fmt/format.h>
#include <treeroute/error.hpp>

#include <filesystem>

#include "cli/arguments.hpp"
#include "cli/command.hpp"
#include "cli/options/output_options.hpp"
#include "io/atomic_file.hpp"
#include "report/collection.hpp"
#include "report/measures.hpp"
#include "report/page/report_page.hpp"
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

int run_report(const std::vector<std::string>& words) {
  Arguments arguments("report", "RESULTS.csv... [options]",
                      "Merges the results of 'treeroute bench', names any shards that are missing, and prints a table "
                      "or a page of charts. A figure that leaves out failed runs says so.");
  arguments.option("by", "COLUMN,...",
                   "A row for each combination, or 'none'. Any column of the results, or capacity for kappa times "
                   "lambda. Default: the set, problem and method, as far as they vary.");
  arguments.option("across", "COLUMN,...", "Repeat the measures for each combination.");
  arguments.option(
      "columns", "MEASURE,...",
      fmt::format("From {}. Means, unless max:, min:, median: or sum: comes first.", fmt::join(measure_names(), ", ")));
  arguments.repeated("where", "COLUMN=A,B", "Keep only these runs, or with != the others. Patterns are allowed.");
  arguments.option("format", "NAME",
                   "text, markdown, latex, html, or csv for the merged rows. Default: by the extension of --out.");
  arguments.option("out", "FILE", "Default: standard output.");
  arguments.option("title", "TEXT", "Of the HTML page.");
  arguments.flag("complete", "Fail if any run is missing.");
  const std::vector<std::string> paths = arguments.parse(words, 1, SIZE_MAX);
  const std::string output = arguments.text("out", "-");
  const std::string format =
      chosen_format(output, arguments.text("format"),
                    {{"text", ".txt"}, {"markdown", ".md"}, {"latex", ".tex"}, {"html", ".html"}, {"csv", ".csv"}});
  const SummaryLayout layout = table_layout(arguments);

  Collection collection = collect_results(paths);
  refuse_to_overwrite(output, collection.files);
  if (arguments.has("complete") && !collection.gaps.empty())
    throw InputError(fmt::format("{}", fmt::join(collection.gaps, "; ")));
  derive_columns(collection.rows);
  const RowList rows = select_rows(collection.rows, arguments.texts("where"));
  std::vector<ResultRow> merged = copies_of(rows);
  SummaryTable table = summarise(rows, layout);
  for (const auto& notes : {collection.gaps, collection.notes, failure_notes(merged)}) {
    table.notes.insert(table.notes.end(), notes.begin(), notes.end());
    if (output == "-" && format != "csv") continue;
    for (const std::string& note : notes) print_note(note);
  }
  if (format == "csv") {
    // A whole sweep no longer needs to know its shards. An incomplete one does, to name those that are missing.
    for (ResultRow& row : merged) row.set("shard", collection.gaps.empty() ? Shard().to_string() : row["shard"]);
    write_results(output, merged);
    return kExitDone;
  }
  AtomicFile file(output);
  if (format == "text") file << table_as_text(table);
  if (format == "markdown") file << table_as_markdown(table);
  if (format == "latex") file << table_as_latex(table);
  if (format == "html")
    file << report_page(arguments.text("title", std::filesystem::path(paths.front()).filename()), table, rows);
  file.commit();
  return kExitDone;
}

const bool kReportRegistered =
    register_command({"report", "Turn a sweep's results into tables and charts", run_report});

}  // namespace
}  // namespace treeroute
