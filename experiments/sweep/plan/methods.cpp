#include "sweep/plan/methods.hpp"

#include <fmt/format.h>

#include <set>

#include "io/catalogue.hpp"
#include "io/text/numbers.hpp"
#include "io/text/words.hpp"
#include "steiner/registry.hpp"
#include "support/ranges.hpp"
#include "support/text.hpp"
#include "sweep/lists.hpp"
#include "sweep/plan/digest.hpp"

namespace treeroute {
namespace {

/// The set's values for a key, or else its default, if it has one.
std::vector<SpecValue> values_of(const RunSet& set, const std::string& key) {
  const std::string& fallback = spec_keys()[choose("key", key, names_in(spec_keys()))].default_value;
  return set.get(key, fallback.empty() ? nullptr : fallback.c_str());
}

/// A number in one spelling, so that 1 and 1.0 are one run. Other text stays.
std::string plain_spelling(const std::string& text) {
  if (const auto whole = number_in<std::uint64_t>(text)) return std::to_string(*whole);
  const std::optional<double> number = try_number(text);
  return number ? format_number(*number) : text;
}

/// As with kappa and lambda, a limit that only some problems have is left out of the runs of the others.
bool applies_to(const Option& option, const Job& job) {
  const ProblemKind& kind = problem_kind(job.problem.name);
  if (option.name == "feeders") return kind.unit != LoadUnit::kDemand;
  return option.name != "no-crossings" || kind.disjoint;
}

/// Varies any option. Its value is recorded in the column of its name if results have one for it, and otherwise as
/// NAME=VALUE in `shared_column`. Only the columns that every results file has record a default.
void vary_option(std::vector<Job>& jobs, const Option& option, const std::vector<SpecValue>& values,
                 const std::string& shared_column) {
  std::string column = option.name;
  std::replace(column.begin(), column.end(), '-', '_');
  const bool has_column = among(setting_columns(), column);
  const bool records_default = has_column && ResultRow::first_format_with(column) == 1;
  vary(jobs, values, [&](SpecValue value, Job& job) {
    if (!applies_to(option, job)) return;
    if (!option.reads_file(value.text)) value.text = plain_spelling(value.text);
    value.store(option, job);
    if (option.reads_file(value.text)) job.content += digest_of_file(value.path());
    if (value.text == (option.is_flag() ? "no" : option.default_value) && !records_default) return;
    if (has_column) return job.row.set(column, value.text);
    const std::string& others = job.row[shared_column];
    job.row.set(shared_column, fmt::format("{}{}{}={}", others, others.empty() ? "" : " ", option.name, value.text));
  });
}

/// Each lambda and each table of cables is one way to price an edge, so they are listed and not combined.
void vary_prices(std::vector<Job>& jobs, const RunSet& set) {
  std::vector<SpecValue> prices = set.get("lambda");
  const std::size_t lambdas = prices.size();
  for (const SpecValue& table : set.get("cables")) prices.push_back(table);
  vary(jobs, prices, [&](const SpecValue& value, Job& job) {
    Job priced = job;
    const bool is_lambda = &value < prices.data() + lambdas;
    if (is_lambda) {
      priced.problem.lambda = parse_capacity(value.text, "lambda");
    } else {
      const auto [cables, units] = read_catalogue(value.path(), job.instance->source.options);
      priced.problem.cables = cables;
      priced.problem.cable_units = units;
      priced.row.set("cables", value.text);
    }
    const ProblemKind& kind = problem_kind(job.problem.name);
    if (is_lambda ? kind.has_lambda : kind.takes_cables()) job = std::move(priced);
  });
}

std::pair<std::string, std::string> split_oracle_option(const std::string& text) {
  const std::size_t equals = text.find('=');
  if (equals == std::string::npos) throw InputError(fmt::format("the oracle option {} is not NAME=VALUE", shown(text)));
  return {text.substr(0, equals), text.substr(equals + 1)};
}

/// Takes "loss k=4", and those of the shared options that this oracle has, which it adds to `used`.
void choose_oracle(const std::string& text, const OracleOptions& shared, std::set<std::string>& used, Job& job) {
  const std::vector<std::string> words = text.rfind("exec:", 0) == 0 ? std::vector{text} : split_list(text, ' ');
  Settings& settings = job.settings;
  settings.oracle = words.front();
  const OracleInfo info = find_oracle(settings.oracle)->info();
  for (auto word = words.begin() + 1; word != words.end(); ++word)
    settings.oracle_options.insert(split_oracle_option(*word));
  const OracleOptions declared = resolve_options(info, settings.oracle_options);
  for (const auto& option : shared) {
    if (declared.count(option.first) == 0) continue;
    settings.oracle_options.insert(option);
    used.insert(option.first);
  }
  std::vector<std::string> listed;
  for (const auto& [name, value] : settings.oracle_options) listed.push_back(fmt::format("{}={}", name, value));
  job.row.set("oracle", settings.oracle);
  job.row.set("oracle_options", fmt::format("{}", fmt::join(listed, " ")));
}

std::vector<SpecValue> expand_seed_ranges(const std::vector<SpecValue>& values) {
  std::vector<SpecValue> seeds;
  for (const SpecValue& value : values) {
    value.read([&](const std::string& text) {
      const std::size_t dots = text.find("..");
      const std::int64_t first = parse_count(text.substr(0, dots), "seed");
      const std::int64_t last = dots == std::string::npos ? first : parse_count(text.substr(dots + 2), "seed");
      if (last < first) throw InputError(fmt::format("the range of seeds {} does not rise", shown(text)));
      check_run_count(static_cast<double>(last - first));
      for (std::int64_t seed = first; seed <= last; ++seed) seeds.push_back({std::to_string(seed), "", value.place});
    });
  }
  return seeds;
}

void vary_oracles(std::vector<Job>& jobs, const RunSet& set) {
  OracleOptions shared;
  for (const SpecValue& value : set.get("oracle-option")) {
    if (shared.insert(value.read(split_oracle_option)).second) continue;
    throw InputError(value.place + ": the option is given twice; to compare values, list oracles: loss k=3, loss k=4");
  }
  std::set<std::string> used;
  vary(jobs, values_of(set, "oracle"),
       [&](const SpecValue& value, Job& job) { choose_oracle(value.text, shared, used, job); });
  for (const SpecValue& value : set.get("oracle-option")) {
    const std::string name = split_oracle_option(value.text).first;
    if (used.count(name) == 0)
      throw InputError(fmt::format("{}: no oracle here has the option {}", value.place, shown(name)));
  }
}

}  // namespace

void vary_problems(std::vector<Job>& jobs, const RunSet& set) {
  for (const Option& option : problem_options()) {
    if (option.name == "kappa") {
      vary(jobs, set.get("kappa"), [](const SpecValue& value, Job& job) {
        const Decimal kappa = parse_capacity(value.text, "kappa");
        if (problem_kind(job.problem.name).has_kappa) job.problem.kappa = kappa;
      });
    } else if (option.name == "lambda") {
      vary_prices(jobs, set);
    } else if (option.name != "cables") {
      vary_option(jobs, option, values_of(set, option.name), "input");
    }
  }
  vary(jobs, set.get("sink"), [](const SpecValue& value, Job& job) { job.row.set("sink", value.text); });
  for (const Job& job : jobs) check_problem_options(job.problem);
}

void vary_methods(std::vector<Job>& jobs, const RunSet& set) {
  vary_oracles(jobs, set);
  for (const Option& option : method_options()) {
    const std::vector<SpecValue> values = values_of(set, option.name);
    vary_option(jobs, option, option.name == "seed" ? expand_seed_ranges(values) : values, "options");
  }
  for (Job& job : jobs) {
    if (job.settings.searches()) continue;
    job.settings.iterations.reset();
    job.row.set("iterations", "");
  }
}

}  // namespace treeroute
