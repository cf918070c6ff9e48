#include "sweep/plan/methods.hpp"

#include <fmt/format.h>

#include <set>

#include "io/text/numbers.hpp"
#include "io/text/words.hpp"
#include "steiner/registry.hpp"
#include "sweep/lists.hpp"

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

void vary_oracles(std::vector<Method>& methods, const RunSet& set) {
  OracleOptions shared;
  for (const SpecValue& value : set.get("oracle-option")) {
    if (shared.insert(value.read(split_oracle_option)).second) continue;
    throw InputError(value.place + ": the option is given twice; to compare values, list oracles: loss k=3, loss k=4");
  }
  std::set<std::string> used;
  vary(methods, set.get("oracle", "mehlhorn"),
       [&](const SpecValue& value, Method& method) { choose_oracle(value.text, shared, used, method); });
  for (const SpecValue& value : set.get("oracle-option")) {
    const std::string name = split_oracle_option(value.text).first;
    if (used.count(name) == 0)
      throw InputError(fmt::format("{}: no oracle here has the option {}", value.place, shown(name)));
  }
}

}  // namespace

std::vector<Method> list_methods(const RunSet& set) {
  std::vector<Method> methods(1);
  vary_oracles(methods, set);
  // `apply` gives the text of the column that records the setting.
  const auto setting = [&](const char* column, const std::vector<SpecValue>& values, const auto& apply) {
    vary(methods, values,
         [&](const SpecValue& value, Method& method) { method.row.set(column, apply(value.text, method.settings)); });
  };
  setting("algorithm", set.get("algorithm", "cover"), [](const std::string& text, Settings& settings) {
    return name_of(settings.algorithm = algorithm_named(text));
  });
  setting("improve", set.get("improve", "quick"), [](const std::string& text, Settings& settings) {
    return name_of(settings.improvement = improvement_named(text));
  });
  setting("bound", set.get("bound", "quick"),
          [](const std::string& text, Settings& settings) { return name_of(settings.bound = bound_named(text)); });
  setting("time_limit", set.get("time-limit"), [](const std::string& text, Settings& settings) {
    return settings.time_limit.emplace(parse_weight(text, "time-limit"));
  });
  setting("iterations", set.get("iterations"), [](const std::string& text, Settings& settings) {
    const std::int64_t moves = parse_count(text, "iterations");
    return settings.searches() ? std::to_string(settings.iterations.emplace(moves)) : "";
  });
  setting("threads", set.get("threads", "1"), [](const std::string& text, Settings& settings) {
    const std::int64_t threads = parse_count(text, "threads");
    if (threads < 1 || threads > kMaxThreads)
      throw InputError(fmt::format("threads must be from 1 to {}", kMaxThreads));
    return std::to_string(settings.threads = static_cast<int>(threads));
  });
  setting("seed", expand_seed_ranges(set.get("seed", "1")), [](const std::string& text, Settings& settings) {
    return std::to_string(settings.seed = plain_digits(text));
  });
  return methods;
}

}  // namespace treeroute
