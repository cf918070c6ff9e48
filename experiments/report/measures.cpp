#include "report/measures.hpp"

#include <fmt/format.h>
#include <treeroute/error.hpp>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "model/gap.hpp"
#include "support/text.hpp"

namespace treeroute {
namespace {

enum class Notation { kCount, kRatio, kPercent, kSeconds, kAmount };

/// A column of the results, or the ratio of two. A count has no column.
struct Quantity {
  const char* name;
  Notation notation;
  const char* column = nullptr;
  const char* divisor = nullptr;
};

const std::vector<Quantity> kQuantities{
    {"runs", Notation::kCount},
    {"failed", Notation::kCount},
    {"optimal", Notation::kCount},
    {"at-best", Notation::kCount},
    {"cost", Notation::kAmount, "cost"},
    {"lower-bound", Notation::kAmount, "lower_bound"},
    {"best", Notation::kAmount, "best"},
    {"tree", Notation::kAmount, "tree_cost"},
    {"routes", Notation::kAmount, "routes"},
    {"gap", Notation::kPercent, "gap"},
    {"gap-to-best", Notation::kPercent, "gap_to_best"},
    {"cost/best", Notation::kRatio, "cost", "best"},
    {"bound/best", Notation::kRatio, "lower_bound", "best"},
    {"cost/bound", Notation::kRatio, "cost", "lower_bound"},
    {"cost/least", Notation::kRatio, "cost", "least_cost"},
    {"bound/least", Notation::kRatio, "lower_bound", "least_cost"},
    {"tree/least", Notation::kRatio, "tree_cost", "least_tree"},
    {"seconds", Notation::kSeconds, "seconds"},
    {"oracle-seconds", Notation::kSeconds, "seconds_oracle"},
    {"improve-seconds", Notation::kSeconds, "seconds_improve"},
    {"bound-seconds", Notation::kSeconds, "seconds_bound"},
    {"peak-mb", Notation::kAmount, "peak_mb"},
};

bool counts_towards(const std::string& count, const ResultRow& row) {
  if (count == "runs") return true;
  if (!row.succeeded()) return count == "failed";
  if (count == "optimal") return row["optimal"] == "1";
  const double cost = row.number("cost").value_or(NAN);
  const double best = row.number("best").value_or(NAN);
  return count == "at-best" && cost <= best * (cost == std::floor(cost) ? 1 : 1 + Gap::kTolerance);
}

std::optional<double> quantity_in(const ResultRow& row, const Quantity& quantity) {
  const std::optional<double> value = row.succeeded() ? row.number(quantity.column) : std::nullopt;
  if (!value || std::isnan(*value)) return std::nullopt;
  if (quantity.divisor == nullptr) return value;
  const std::optional<double> divisor = row.number(quantity.divisor);
  if (!divisor || std::isnan(*divisor)) return std::nullopt;
  return *value == *divisor ? 1 : *value / *divisor;
}

std::string in_notation(double value, Notation notation) {
  if (notation == Notation::kRatio) return fmt::format("{:.4f}", value);
  if (notation == Notation::kPercent) return fmt::format("{:.2f}%", 100 * value);
  if (notation == Notation::kSeconds) return fmt::format("{:.3f}", value);
  if (value == std::floor(value)) return format_number(value);
  return value < 100 ? fmt::format("{:.4g}", value) : fmt::format("{:.1f}", value);
}

}  // namespace

std::vector<std::string> measure_names() {
  return names_in(kQuantities);
}

Measure::Measure(const std::string& name)
    : quantity_(choose("measure", name.substr(name.find(':') + 1), measure_names())), title_(name) {
  const std::size_t colon = name.find(':');
  if (colon == std::string::npos) return;
  if (kQuantities[quantity_].column == nullptr) throw InputError(fmt::format("'{}': a count has no statistics", name));
  statistic_ =
      static_cast<Statistic>(choose("statistic", name.substr(0, colon), {"mean", "max", "min", "median", "sum"}));
  title_[colon] = ' ';
}

Figure Measure::of(const RowList& rows) const {
  const Quantity& quantity = kQuantities[quantity_];
  if (quantity.column == nullptr) {
    const auto counts = [&](const ResultRow* row) { return counts_towards(quantity.name, *row); };
    return {std::count_if(rows.begin(), rows.end(), counts), rows.size(), rows.size()};
  }
  std::vector<double> values;
  for (const ResultRow* row : rows) {
    if (const std::optional<double> value = quantity_in(*row, quantity)) values.push_back(*value);
  }
  const std::size_t count = values.size();
  if (count == 0) return {std::nullopt, 0, rows.size()};
  std::sort(values.begin(), values.end());
  double value = std::accumulate(values.begin(), values.end(), 0.0);
  if (statistic_ == Statistic::kMean) value /= static_cast<double>(count);
  if (statistic_ == Statistic::kMax) value = values.back();
  if (statistic_ == Statistic::kMin) value = values.front();
  if (statistic_ == Statistic::kMedian) value = (values[(count - 1) / 2] + values[count / 2]) / 2;
  return {value, count, rows.size()};
}

std::string Measure::cell(const RowList& rows) const {
  const Figure figure = of(rows);
  if (!figure.value) return "-";
  const std::string text = in_notation(*figure.value, kQuantities[quantity_].notation);
  return figure.covered == figure.runs ? text : fmt::format("{} ({} of {})", text, figure.covered, figure.runs);
}

}  // namespace treeroute
