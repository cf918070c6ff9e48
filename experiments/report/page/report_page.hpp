#pragma once

#include "report/chart.hpp"
#include "report/summary_table.hpp"

namespace treeroute {

/// One HTML page that needs no other file and no script: the table, the charts of each set, and the failed runs.
std::string report_page(const std::string& title, const SummaryTable& table, const RowList& rows);

/// The same for a table and one chart.
std::string chart_page(const std::string& title, const SummaryTable& table, const Chart& chart);

/// Cost and bound against a column of sizes, with two lines for each combination of `by`: by default, for each method.
Chart size_chart(const RowList& rows, const std::optional<ColumnNames>& by, const std::string& column);

}  // namespace treeroute
