#include "report/page/report_page.hpp"

#include <fmt/format.h>

#include <cctype>
#include <utility>

#include "draw/markup.hpp"
#include "report/page/plots.hpp"

namespace treeroute {
namespace {

constexpr const char* kReportStyle =
    R"(body { font: 15px/1.45 system-ui, sans-serif; color: #24292f; background: white; margin: 24px 32px; }
h2 { border-top: 1px solid #d0d7de; margin-top: 28px; padding-top: 16px; }
p { max-width: 60em; }
table { border-collapse: collapse; font-variant-numeric: tabular-nums; }
th, td { padding: 3px 12px; text-align: right; }
th { border-bottom: 2px solid #24292f; }
tr:nth-child(odd) td { background: #f6f8fa; }
.label { text-align: left; }
.note { color: #9a3412; margin: 6px 0; }
figure { display: inline-block; position: relative; vertical-align: top; margin: 0 8px 12px 0; }
figure a { position: absolute; top: 5px; right: 20px; font-size: 11px; color: #656d76; }
svg { max-width: 100%; height: auto; }
)";

/// Gives each name the same colour in every chart.
class SeriesColours {
 public:
  Contest contest(const RowList& rows, const ColumnNames& columns) {
    Contest contest{rows, {}};
    for (RowGroup& group : group_rows(rows, columns)) {
      const std::string name = group_label(group, columns);
      const int colour = colours_.emplace(name, colours_.size()).first->second;
      contest.entrants.push_back({name, colour, std::move(group.rows)});
    }
    return contest;
  }

 private:
  std::map<std::string, int> colours_;
};

std::string html_heading(int level, const std::string& text) {
  return text.empty() ? "" : fmt::format("<h{0}>{1}</h{0}>\n", level, escape_markup(text));
}

/// The chart, and a link that saves it as a file for a paper.
std::string html_figure(const Chart& chart) {
  const std::string svg = chart_as_svg(chart);
  if (svg.empty()) return "";
  std::string encoded;
  for (const unsigned char byte : svg) {
    encoded += std::isalnum(byte) != 0 || byte == '.' ? std::string(1, char(byte)) : fmt::format("%{:02X}", int{byte});
  }
  return fmt::format("<figure>{}<a download=\"{}.svg\" href=\"data:image/svg+xml,{}\">save</a></figure>\n", svg,
                     escape_markup(chart.title), encoded);
}

/// Oracles are compared under each setting of all else. With one oracle, those settings are compared instead.
std::string charts_of_set(const RowList& rows, SeriesColours& colours) {
  const ColumnNames oracle{"oracle", "oracle_options"};
  ColumnNames others = varying_columns(rows, {method_columns().begin() + oracle.size(), method_columns().end()});
  const bool by_oracle = others.empty() || !varying_columns(rows, oracle).empty();
  const ColumnNames series = by_oracle ? oracle : std::exchange(others, {});
  std::string html = html_figure(cost_against_time(colours.contest(rows, series)));
  for (const RowGroup& panel : group_rows(rows, others)) {
    const Contest contest = colours.contest(panel.rows, series);
    html += html_heading(3, group_label(panel, others));
    for (const char* column : {"cost", "seconds"}) html += html_figure(performance_profile(contest, column));
    for (const char* column : {"kappa", "lambda"}) html += html_figure(cost_against_capacity(contest, column));
    if (!varying_columns(panel.rows, {"terminals"}).empty())
      html += html_figure(quality_against_size(contest, "terminals"));
    if (contest.entrants.size() > 1) html += html_figure(excess_against_capacity(contest));
  }
  return html;
}

std::string failed_runs_section(const RowList& rows) {
  ColumnNames columns = varying_columns(
      rows, {"set", "problem", "kappa", "lambda", "cables", "trench", "algorithm", "improve", "bound", "seed"});
  columns.insert(columns.begin(), {"instance", "oracle"});
  columns.insert(columns.end(), {"status", "message"});
  SummaryTable table{columns, {}, columns.size(), {}};
  for (const ResultRow* row : rows) {
    if (row->succeeded()) continue;
    std::vector<std::string>& cells = table.rows.emplace_back();
    for (const std::string& column : columns) cells.push_back((*row)[column]);
  }
  return table.rows.empty() ? "" : html_heading(2, "Failed runs") + table_as_html(table);
}

}  // namespace

std::string report_page(const std::string& title, const SummaryTable& table, const RowList& rows) {
  std::string html = page_head(title, kReportStyle) + "<body>\n" + html_heading(1, title) + table_as_html(table);
  html +=
      "<p>Figures are means unless they say otherwise. A case is an instance with its problem, sink and capacities, "
      "and "
      "the <i>least</i> is the lowest cost that any run found on it. In a profile, a failed run is within no factor. A "
      "hollow point leaves failed runs out; rest the pointer on a point for its figures.</p>\n";
  SeriesColours colours;
  const ColumnNames section{"set", "problem", "cables", "trench"};
  for (const RowGroup& set : group_rows(rows, section)) {
    html += html_heading(2, group_label(set, section)) + charts_of_set(set.rows, colours);
  }
  return html + failed_runs_section(rows) + "</body>\n</html>\n";
}

std::string chart_page(const std::string& title, const SummaryTable& table, const Chart& chart) {
  return page_head(title, kReportStyle) + "<body>\n" + html_heading(1, title) + table_as_html(table) +
         html_figure(chart) + "</body>\n</html>\n";
}

Chart size_chart(const RowList& rows, const std::optional<ColumnNames>& by, const std::string& column) {
  ColumnNames columns{"problem", "cables", "trench"};
  columns.insert(columns.end(), method_columns().begin(), method_columns().end());
  return quality_against_size(SeriesColours().contest(rows, by.value_or(varying_columns(rows, columns))), column);
}

}  // namespace treeroute
