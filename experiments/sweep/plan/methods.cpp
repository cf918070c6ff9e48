#include "sweep/plan/methods.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <utility>

#include "io/text/numbers.hpp"
#include "io/text/words.hpp"
#include "steiner/registry.hpp"
#include "sweep/lists.hpp"
#include "sweep/results_file.hpp"

namespace treeroute {
namespace {

std::pair<std::string, std::string> split_oracle_option(const std::string& text) {
  const std::size_t equals = text.find('=');
  if (equals == std::string::npos) throw InputError(fmt::format("the oracle option {} is not NAME=VALUE", shown(text)));
  return {text.substr(0, equals), text.substr(equals + 1)};
}

/// Takes "loss k=4", and those of the shared options that this oracle has, which it adds to `used`.
void choose_oracle(const std::string& text, const OracleOptions& shared, std::set<std::string>& used, Method& method) {
  const std::vector<std::string> words = text.rfind("exec:", 0) == 0 ? std::vector{text} : split_list(text, ' ');
  Settings& settings = method.settings;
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
  method.row.set("oracle", settings.oracle);
  method.row.set("oracle_options", fmt::format("{}", fmt::join(listed, " ")));
}

void check_method_count(double count) {
  if (count > kMaxSweepRuns) throw InputError(fmt::format("a sweep has at most {} runs", kMaxSweepRuns));
}

/// Replaces each method by one for each value.
template <class Apply>
void vary_methods(std::vector<Method>& methods, const std::vector<SpecValue>& values, const Apply& apply) {
  if (values.empty()) return;
  check_method_count(1.0 * methods.size() * values.size());
  for (const Method& method : std::exchange(methods, {})) {
    for (const SpecValue& value : values) {
      value.read([&](const std::string& text) { apply(text, methods.emplace_back(method)); });
    }
  }
}

std::vector<SpecValue> expand_seed_ranges(const std::vector<SpecValue>& values) {
  std::vector<SpecValue> seeds;
  for (const SpecValue& value : values) {
    value.read([&](const std::string& text) {
      const std::size_t dots = text.find("..");
      const std::int64_t first = parse_count(text.substr(0, dots), "seed");
      const std::int64_t last = dots == std::string::npos ? first : parse_count(text.substr(dots + 2), "seed");
      if (last < first) throw InputError(fmt::format("the range of seeds {} does not rise", shown(text)));
      check_method_count(static_cast<double>(last - first));
      for (std::int64_t seed = first; seed <= last; ++seed) seeds.push_back({std::to_string(seed), "", value.place});
    });
  }
  return seeds;
}

void vary_oracles(std::vector<Method>& methods, const RunSet& set) {
  OracleOptions shared;
  for (const SpecValue& value : set.get("oracle-option")) {
    if (shared.insert(value.read(split_oracle_option)).second) continue;
    throw InputError(value.place + ": the option is given twice; to compare values, list oracles: loss k=3, loss k=4");
  }
  std::set<std::string> used;
  vary_methods(methods, set.get("oracle", "mehlhorn"),
               [&](const std::string& text, Method& method) { choose_oracle(text, shared, used, method); });
  for (const SpecValue& value : set.get("oracle-option")) {
    const std::string name = split_oracle_option(value.text).first;
    if (used.count(name) == 0)
      throw InputError(fmt::format("{}: no oracle here has the option {}", value.place, shown(name)));
  }
}

void vary_limits(std::vector<Method>& methods, const RunSet& set) {
  vary_methods(methods, set.get("time-limit"), [](const std::string& text, Method& method) {
    const double seconds = parse_weight(text, "time-limit");
    method.settings.time_limit = seconds;
    method.row.set("time_limit", seconds);
  });
  vary_methods(methods, set.get("iterations"), [](const std::string& text, Method& method) {
    const std::int64_t moves = parse_count(text, "iterations");
    if (method.settings.improvement != Improvement::kSearch) return;
    method.settings.iterations = moves;
    method.row.set("iterations", std::to_string(moves));
  });
  vary_methods(methods, set.get("threads", "1"), [](const std::string& text, Method& method) {
    const std::int64_t threads = parse_count(text, "threads");
    if (threads < 1 || threads > kMaxThreads)
      throw InputError(fmt::format("threads must be from 1 to {}", kMaxThreads));
    method.settings.threads = static_cast<int>(threads);
    method.row.set("threads", std::to_string(threads));
  });
}

}  // namespace

std::vector<Method> list_methods(const RunSet& set) {
  std::vector<Method> methods(1);
  vary_oracles(methods, set);
  vary_methods(methods, set.get("algorithm", "cover"), [](const std::string& text, Method& method) {
    method.settings.algorithm = algorithm_named(text);
    method.row.set("algorithm", text);
  });
  vary_methods(methods, set.get("improve", "quick"), [](const std::string& text, Method& method) {
    method.settings.improvement = improvement_named(text);
    method.row.set("improve", text);
  });
  vary_methods(methods, set.get("bound", "quick"), [](const std::string& text, Method& method) {
    method.settings.bound = bound_named(text);
    method.row.set("bound", text);
  });
  vary_limits(methods, set);
  vary_methods(methods, expand_seed_ranges(set.get("seed", "1")), [](const std::string& text, Method& method) {
    method.settings.seed = plain_digits(text);
    method.row.set("seed", text);
  });
  return methods;
}

}  // namespace treeroute
