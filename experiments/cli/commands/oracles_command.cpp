#include <fmt/format.h>

#include <cmath>

#include "cli/arguments.hpp"
#include "cli/command.hpp"
#include "conformance/conformance.hpp"
#include "io/write.hpp"
#include "options/run.hpp"
#include "steiner/registry.hpp"

namespace treeroute {
namespace {

/// Rounded up, so that the list claims no more than is proven.
std::string listed_ratio(const std::optional<double>& ratio) {
  return ratio ? fmt::format("{:g}", std::ceil(*ratio * 1000 - 1e-9) / 1000) : "none";
}

void print_oracles() {
  for (const auto& group : {list_oracles(), list_oracle_families()}) {
    for (const OracleInfo& oracle : group) {
      fmt::print("{:<13} {:<6} {}\n", oracle.name, listed_ratio(oracle.ratio), oracle.summary);
      for (const OracleOption& option : oracle.options) {
        fmt::print("{:<23}{}={}: {}\n", "", option.name, option.default_value, option.summary);
      }
    }
  }
}

void save_trial(const Trial& trial, const std::string& path) {
  Dataset dataset;
  dataset.network = std::make_shared<Network>(trial.nodes, trial.edges);
  dataset.names = std::make_shared<NodeNames>(NodeNames::numbered(trial.nodes));
  dataset.sinks = {trial.terminals.front()};
  for (const int terminal : trial.terminals) dataset.terminals.push_back({terminal, Decimal(1)});
  write_dataset(path, dataset, "stp");
}

int check_oracle(const Arguments& arguments, const OracleOptions& options) {
  const std::string name = arguments.text("check");
  const std::string path = arguments.text("out", "failing.stp");
  arguments.check_outputs({arguments.text("out")}, {});
  CheckSettings settings;
  settings.options = options;
  settings.trials = static_cast<int>(arguments.whole("trials", 1, 1000000).value_or(settings.trials));
  settings.seed = arguments.whole("seed", 0, UINT64_MAX).value_or(settings.seed);
  settings.seconds = arguments.number("time-limit").value_or(settings.seconds);
  const std::optional<Nonconformity> found = check_conformance(*find_oracle(name), settings);
  if (!found) {
    fmt::print("{} passes: {} small instances against their optima, and a large one against the deadline\n", name,
               settings.trials);
    return kExitDone;
  }
  const Trial& trial = found->trial;
  fmt::print("{} fails: {}\n", name, found->reason);
  save_trial(trial, path);
  fmt::print(
      "The smallest failing instance found is in {}: {} nodes, {} edges, {} terminals.\n"
      "It ran with --problem steiner --seed {} --time-limit {}\n",
      path, trial.nodes, trial.edges.size(), trial.terminals.size(), settings.seed, trial.seconds);
  return kExitFault;
}

int run_oracles(const std::vector<std::string>& words) {
  Arguments arguments("oracles", "[options]",
                      "Lists each Steiner oracle with its proven ratio and its options, or checks one.");
  arguments.declare(oracle_options());
  arguments.option("check", "NAME", "Check this oracle's trees, ratios, bounds and timing. A fault gives status 1.");
  arguments.option("trials", "N", "The number of small instances to check. Default: 200.");
  arguments.option("time-limit", "SECONDS", "For each of them. Default: 1.");
  arguments.option("seed", "N", "For the instances and the oracle. Default: 1.");
  arguments.option("out", "FILE.stp", "Where to save the smallest failing instance. Default: failing.stp.");
  arguments.parse(words, 0, 0);
  const RunOptions run = run_options(arguments);
  load_plugins(run.plugins);
  if (arguments.has("check")) return check_oracle(arguments, run.settings.oracle_options);
  for (const char* option : {"oracle-option", "trials", "time-limit", "seed", "out"}) {
    if (arguments.has(option)) throw InputError(fmt::format("--{} needs --check NAME", option));
  }
  print_oracles();
  return kExitDone;
}

const bool kOraclesRegistered = register_command({"oracles", "List the Steiner oracles, or check one", run_oracles});

}  // namespace
}  // namespace treeroute
