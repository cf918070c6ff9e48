#pragma once

#include "report/groups.hpp"

namespace treeroute {

/// What a table shows. An empty list takes its default.
struct SummaryLayout {
  /// A row for each combination. Default: the set, the problem and the method, as far as they vary.
  std::optional<ColumnNames> by;
  /// The measures are repeated for each combination of these.
  ColumnNames across;
  /// Names for Measure. The default depends on whether the runs have best known costs.
  std::vector<std::string> measures;
};

struct SummaryTable {
  std::vector<std::string> header;
  std::vector<std::vector<std::string>> rows;
  /// The first columns name the group, and the others hold figures.
  std::size_t label_count = 0;
  /// Sentences to print under the table.
  std::vector<std::string> notes;
};

/// If any run failed, the table has the column "failed", whatever the layout says. Throws InputError.
SummaryTable summarise(const RowList& rows, const SummaryLayout& layout);

std::string table_as_text(const SummaryTable& table);
std::string table_as_markdown(const SummaryTable& table);
/// A tabular that needs no package.
std::string table_as_latex(const SummaryTable& table);
std::string table_as_html(const SummaryTable& table);

}  // namespace treeroute
