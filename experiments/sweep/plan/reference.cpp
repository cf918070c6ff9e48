#include "sweep/plan/reference.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

#include "io/csv/csv.hpp"
#include "io/text/numbers.hpp"
#include "io/text/words.hpp"
#include "model/network.hpp"
#include "support/ranges.hpp"

namespace treeroute {
namespace {

/// The first of these columns that the table has, or -1.
int reference_column(const CsvFile& table, std::initializer_list<std::string> titles) {
  for (const std::string& title : titles) {
    if (table.column(title) >= 0) return table.column(title);
  }
  return -1;
}

bool path_ends_with(const std::string& path, const std::string& tail) {
  const std::string whole = std::filesystem::absolute(path).lexically_normal();
  const std::string end = (std::filesystem::path("/") / tail).lexically_normal();
  return whole.size() >= end.size() && whole.compare(whole.size() - end.size(), end.size(), end) == 0;
}

/// The value of an option that a run records as NAME=VALUE among its input, or "".
std::string recorded_input(const ResultRow& run, const std::string& name) {
  const std::string input = " " + run["input"] + " ";
  const std::size_t found = input.rfind(" " + name + "=");
  if (found == std::string::npos) return "";
  const std::size_t start = found + name.size() + 2;
  return input.substr(start, input.find(' ', start) - start);
}

}  // namespace

const std::vector<std::string>& reference_settings() {
  static const std::vector<std::string> names{"problem",          "sink",    "kappa",  "lambda", "trench",
                                              "prize-per-demand", "opening", "supply", "feeders"};
  return names;
}

bool ReferenceRow::is_about(const InstanceSource& source) const {
  if (file.empty()) {
    const std::string name = lower_case(instance);
    return is_keyword(source.name, name) || is_keyword(std::filesystem::path(source.path).filename().string(), name);
  }
  if (source.recipe || !path_ends_with(source.path, file)) return false;
  return source.options.instance.empty() || is_keyword(source.name, lower_case(instance));
}

bool ReferenceRow::agrees_with(const ResultRow& run) const {
  // Only a row that names them is about a run with prices.
  if (cables != run["cables"] || (settings.get("trench").empty() && !run["trench"].empty())) return false;
  for (const char* price : {"prize-per-demand", "opening"}) {
    if (settings.get(price).empty() && !recorded_input(run, price).empty()) return false;
  }
  return std::all_of(settings.values.begin(), settings.values.end(), [&](const auto& setting) {
    const auto& [name, values] = setting;
    if (name == "trench") return run.number(name).value_or(0) == try_number(values.front().text);
    if (!among(result_columns(), name)) return try_number(recorded_input(run, name)) == try_number(values.front().text);
    return run[name].empty() || run[name] == values.front().text;
  });
}

std::vector<ReferenceRow> read_reference(const std::string& path) {
  const CsvFile table = read_csv_file(path);
  const int file = reference_column(table, {"file"});
  const int instance = reference_column(table, {"instance", "name"});
  const int best = reference_column(table, {"best", "best_known", "optimum", "value", "upper", "cost"});
  if (file < 0 && instance < 0) throw InputError(path + ": the table has no column 'file' or 'instance'");
  std::vector<ReferenceRow> rows;
  for (std::size_t index = 0; index < table.rows.size(); ++index) {
    const std::string place = fmt::format("{}, line {}", path, table.lines[index]);
    const auto cell = [&](int column) { return SpecValue{column < 0 ? "" : table.rows[index][column], "", place}; };
    ReferenceRow& row = rows.emplace_back(
        ReferenceRow{cell(file).text, cell(instance).text, cell(reference_column(table, {"cables"})).text, {}, {}});
    if (row.file.empty() && row.instance.empty()) throw InputError(place + ": the row names no instance");
    if (!cell(best).text.empty()) row.best = parse_weight(cell(best).text, place + ": the best cost");
    for (const std::string& name : reference_settings()) {
      SpecValue value = cell(reference_column(table, {name, name == "kappa" ? "Q" : name}));
      if (value.text.empty()) continue;
      if (name == "kappa" || name == "lambda") {
        value.text = value.read([&](const std::string& text) { return parse_capacity(text, name).to_string(); });
      }
      row.settings.values[name] = {value};
    }
  }
  return rows;
}

void compare_with_best(const std::vector<ReferenceRow>& about_instance, ResultRow& run) {
  // A generated instance may have brought its optimum.
  double best = run["file"].empty() ? run.number("best").value_or(kInfinity) : kInfinity;
  for (const ReferenceRow& row : about_instance) {
    if (row.best && row.agrees_with(run)) best = std::min(*row.best, best);
  }
  if (best == kInfinity) return;
  run.set("best", best);
  const std::optional<double> cost = run.number("cost");
  if (cost && (best > 0 || *cost == 0)) run.set("gap_to_best", fmt::format("{:.6g}", best > 0 ? *cost / best - 1 : 0));
}

}  // namespace treeroute
