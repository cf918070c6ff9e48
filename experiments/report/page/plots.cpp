#include "report/page/plots.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "report/measures.hpp"

namespace treeroute {
namespace {

using RatioOfRun = std::map<const ResultRow*, double>;

/// Each good run's value over the least in its group, where that is finite.
RatioOfRun ratios_to_least(const std::vector<RowGroup>& groups, const std::string& column) {
  const auto value = [&](const ResultRow* row) {
    const double number = row->succeeded() ? row->number(column).value_or(HUGE_VAL) : HUGE_VAL;
    return std::max(number, column == "seconds" ? kShortestTime : 0);
  };
  RatioOfRun ratios;
  for (const RowGroup& group : groups) {
    double least = HUGE_VAL;
    for (const ResultRow* row : group.rows) least = std::min(least, value(row));
    for (const ResultRow* row : group.rows) {
      const double ratio = value(row) == 0 ? 1 : value(row) / least;
      if (std::isfinite(ratio)) ratios[row] = ratio;
    }
  }
  return ratios;
}

void add_chart_point(ChartSeries& series, double x, const Figure& y, const std::string& where) {
  if (!y.value || !std::isfinite(*y.value)) return;
  const std::string hint = fmt::format("{:.4f} at {}, over {} of {} runs", *y.value, where, y.covered, y.runs);
  series.points.push_back({x, *y.value, hint, y.covered < y.runs});
}

/// Fills a chart that has a place on its x axis for each value of a column.
template <class FigureOf>
void plot_by_column(Chart& chart, const Contest& contest, const std::string& column, const FigureOf& figure_of) {
  for (const RowGroup& group : group_rows(contest.rows, {column})) {
    if (!group.key.front().empty()) chart.x_labels.push_back(group.key.front());
  }
  const std::vector<std::string>& labels = chart.x_labels;
  if (labels.size() < 2) return;
  for (const Contest::Entrant& entrant : contest.entrants) {
    ChartSeries& series = chart.series.emplace_back(ChartSeries{entrant.name, entrant.colour, {}});
    for (const RowGroup& group : group_rows(entrant.rows, {column})) {
      const auto place = std::find(labels.begin(), labels.end(), group.key.front());
      if (place == labels.end()) continue;
      add_chart_point(series, static_cast<double>(place - labels.begin()), figure_of(group.rows),
                      group_label(group, {column}));
    }
  }
}

}  // namespace

Chart performance_profile(const Contest& contest, const std::string& column) {
  const bool timed = column == "seconds";
  Chart chart{timed ? "Performance profile: time" : "Performance profile: cost",
              timed ? "within this factor of the fastest" : "within this factor of the cheapest",
              "% of the cases",
              {}};
  chart.logarithmic_x = timed;
  chart.stairs = chart.profile = true;
  ColumnNames columns = case_columns();
  columns.emplace_back("seed");
  const std::vector<RowGroup> cases = group_rows(contest.rows, columns);
  const RatioOfRun ratios = ratios_to_least(cases, column);
  for (const Contest::Entrant& entrant : contest.entrants) {
    std::vector<double> factors;
    for (const ResultRow* row : entrant.rows) {
      if (ratios.count(row) > 0) factors.push_back(ratios.at(row));
    }
    std::sort(factors.begin(), factors.end());
    ChartSeries& series = chart.series.emplace_back(ChartSeries{entrant.name, entrant.colour, {{1, 0, ""}}});
    const auto total = static_cast<double>(std::max(cases.size(), entrant.rows.size()));
    for (std::size_t i = 0; i < factors.size(); ++i) {
      if (factors[i] > series.points.back().x) series.points.push_back({factors[i], 0, ""});
      series.points.back().y = 100 * static_cast<double>(i + 1) / total;
    }
  }
  return chart;
}

Chart cost_against_time(const Contest& contest) {
  Chart chart{"Cost against time", "mean seconds", "mean cost / least found", {}};
  chart.logarithmic_x = true;
  const ColumnNames columns = varying_columns(contest.rows, method_columns());
  for (const Contest::Entrant& entrant : contest.entrants) {
    ChartSeries& series = chart.series.emplace_back(ChartSeries{entrant.name, entrant.colour, {}});
    for (const RowGroup& method : group_rows(entrant.rows, columns)) {
      const double seconds = std::max(kShortestTime, Measure("seconds").of(method.rows).value.value_or(0));
      add_chart_point(series, seconds, Measure("cost/least").of(method.rows),
                      fmt::format("{:.3f} s ({})", seconds, group_label(method, columns)));
    }
    std::sort(series.points.begin(), series.points.end(),
              [](const auto& first, const auto& second) { return first.x < second.x; });
  }
  return chart;
}

Chart cost_against_capacity(const Contest& contest, const std::string& column) {
  const std::string symbol = column == "kappa" ? "κ" : "λ";
  Chart chart{"Cost against " + symbol, symbol, "mean cost / the instance's lowest", {}};
  const RatioOfRun ratios =
      ratios_to_least(group_rows(contest.rows, {"instance", "file", "input", "sink", "cables", "trench"}), "cost");
  plot_by_column(chart, contest, column, [&](const RowList& rows) {
    Figure mean{std::nullopt, 0, rows.size()};
    double sum = 0;
    for (const ResultRow* row : rows) {
      if (ratios.count(row) == 0) continue;
      sum += ratios.at(row);
      mean.value = sum / static_cast<double>(++mean.covered);
    }
    return mean;
  });
  return chart;
}

Chart excess_against_capacity(const Contest& contest) {
  Chart chart{
      "Cost over the least found, against κλ", "the demand that one copy carries", "mean cost / least found", {}};
  plot_by_column(chart, contest, "capacity", [](const RowList& rows) { return Measure("cost/least").of(rows); });
  return chart;
}

Chart quality_against_size(const Contest& contest, const std::string& column) {
  const bool known = std::all_of(contest.rows.begin(), contest.rows.end(),
                                 [](const ResultRow* row) { return !row->succeeded() || row->number("best"); });
  const std::string divisor = known ? "/best" : "/least";
  Chart chart{
      "Cost and bound against size", column, known ? "over the best known cost" : "over the least cost found", {}};
  chart.logarithmic_x = true;
  for (const Contest::Entrant& entrant : contest.entrants) {
    for (const auto& [quantity, line] : {std::pair("cost", ChartSeries::kSolid), {"bound", ChartSeries::kDashed}}) {
      const std::string name = (entrant.name.empty() ? "" : entrant.name + ": ") + quantity;
      ChartSeries& series = chart.series.emplace_back(ChartSeries{name, entrant.colour, {}, line});
      for (const RowGroup& group : group_rows(entrant.rows, {column})) {
        const double size = group.rows.front()->number(column).value_or(0);
        if (size > 0)
          add_chart_point(series, size, Measure(quantity + divisor).of(group.rows), group_label(group, {column}));
      }
    }
  }
  return chart;
}

}  // namespace treeroute
