#include "report/summary_table.hpp"

#include <algorithm>

#include "report/measures.hpp"
#include "support/ranges.hpp"

namespace treeroute {
namespace {

ColumnNames default_grouping(const RowList& rows, const ColumnNames& across) {
  ColumnNames columns{"set", "problem", "cables", "trench"};
  columns.insert(columns.end(), method_columns().begin(), method_columns().end());
  remove_where(columns, [&](const std::string& column) { return among(across, column); });
  const ColumnNames varying = varying_columns(rows, columns);
  return varying.empty() && across.empty() ? ColumnNames{"oracle"} : varying;
}

/// Improvement brings the designs of different oracles together, so that only their trees tell them apart.
bool hides_oracles(const RowList& rows) {
  const auto improved = [](const ResultRow* row) { return !(*row)["improve"].empty() && (*row)["improve"] != "none"; };
  return !varying_columns(rows, {"oracle", "oracle_options"}).empty() &&
         std::any_of(rows.begin(), rows.end(), improved);
}

std::vector<std::string> default_measures(const RowList& rows, bool spread) {
  const bool has_best = std::any_of(rows.begin(), rows.end(), [](const ResultRow* row) { return row->number("best"); });
  std::vector<std::string> names{"runs", "failed", "cost", "cost/least", "cost/bound", "optimal", "seconds"};
  if (has_best)
    names = {"runs", "failed", "cost/best", "max:cost/best", "bound/best", "cost/bound", "optimal", "seconds"};
  if (spread) names = {has_best ? "cost/best" : "cost/least"};
  if (hides_oracles(rows) && spread) names.emplace_back("tree");
  if (hides_oracles(rows) && !spread) names.insert(names.begin() + 2, {"tree", "tree/least"});
  return names;
}

}  // namespace

SummaryTable summarise(const RowList& rows, const SummaryLayout& layout) {
  const bool spread = !layout.across.empty();
  const ColumnNames by = layout.by ? *layout.by : default_grouping(rows, layout.across);
  const std::vector<std::string> names = layout.measures.empty() ? default_measures(rows, spread) : layout.measures;
  const std::vector<Measure> measures(names.begin(), names.end());
  const Measure failed("failed");
  const bool adds_failed = failed.of(rows).value > 0 && !among(names, "failed");
  const std::vector<RowGroup> blocks = group_rows(rows, layout.across);

  SummaryTable table{by, {}, by.size(), {}};
  std::map<const ResultRow*, std::size_t> block_of;
  for (std::size_t block = 0; block < blocks.size(); ++block) {
    for (const ResultRow* row : blocks[block].rows) block_of[row] = block;
    const std::string label = group_label(blocks[block], layout.across);
    for (const Measure& measure : measures) {
      table.header.push_back(label.empty()          ? measure.title()
                             : measures.size() == 1 ? label
                                                    : label + ": " + measure.title());
    }
  }
  if (adds_failed) table.header.push_back(failed.title());
  if (spread && measures.size() == 1) table.notes.push_back("the figures are " + measures.front().title());

  for (const RowGroup& group : group_rows(rows, by)) {
    std::vector<std::string>& cells = table.rows.emplace_back(group.key);
    std::vector<RowList> parts(blocks.size());
    for (const ResultRow* row : group.rows) parts[block_of[row]].push_back(row);
    for (const RowList& part : parts) {
      for (const Measure& measure : measures) cells.push_back(measure.cell(part));
    }
    if (adds_failed) cells.push_back(failed.cell(group.rows));
  }
  return table;
}

}  // namespace treeroute
