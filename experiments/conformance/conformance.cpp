#include "conformance/conformance.hpp"

#include <fmt/format.h>

#include "common/mehlhorn.hpp"
#include "conformance/trials.hpp"
#include "steiner/consult.hpp"
#include "support/text.hpp"

namespace treeroute {
namespace {

constexpr double kShrinkSeconds = 15;
constexpr double kGridSeconds = 0.1;

/// What is wrong with the oracle's answer, or "".
std::string fault_in_answer(const SteinerOracle& oracle, const CheckSettings& settings, const Trial& trial) {
  const Network network(trial.nodes, trial.edges);
  const OracleInfo info = oracle.info();
  const SteinerQuery query(network, trial.terminals, settings.seed, Deadline(trial.seconds),
                           resolve_options(info, settings.options));
  CheckedTree tree;
  try {
    tree = consult(oracle, query, NodeNames::numbered(trial.nodes));
  } catch (const RunError& error) {
    return error.what();
  }
  // An oracle may keep back some of its time to finish in, so only an early answer is sure to be a full run.
  const bool full_run = settings.options.empty() && query.seconds_left() > 0.75 * trial.seconds;
  const bool small = trial.nodes - static_cast<int>(trial.terminals.size()) <= kMostEnumeratedNodes;
  const double best = small ? trial_optimum(trial) : network.weight_of(mehlhorn_tree(network, trial.terminals));
  const std::string reference = (small ? "the optimum is " : "there is a tree of weight ") + format_number(best);
  const double allowed = best * (1 + 1e-12);
  for (const std::optional<double>& ratio : {tree.ratio, full_run ? info.ratio : std::nullopt}) {
    if (!ratio || tree.cost <= *ratio * best * (network.has_whole_weights() ? 1 + 1e-15 : 1 + 1e-9)) continue;
    return fmt::format("it claims the ratio {:.6g}, but its tree weighs {} and {}", *ratio, format_number(tree.cost),
                       reference);
  }
  if (tree.lower_bound > (network.has_whole_weights() ? allowed : allowed * (1 + 1e-9))) {
    return fmt::format("it claims the lower bound {}, but {}", format_number(tree.lower_bound), reference);
  }
  return "";
}

}  // namespace

std::optional<Nonconformity> check_conformance(const SteinerOracle& oracle, const CheckSettings& settings) {
  std::string reason;
  const auto fails = [&](const Trial& trial) {
    const auto task = [&] { return fault_in_answer(oracle, settings, trial); };
    const std::string fault = settings.patience ? run_isolated(task, trial.seconds + *settings.patience) : task();
    if (!fault.empty()) reason = fault;
    return !fault.empty();
  };
  Random random(settings.seed);
  for (int index = 0; index <= settings.trials; ++index) {
    const bool last = index == settings.trials;
    Trial trial = last ? grid_trial(random, settings.grid_side) : small_trial(random);
    trial.seconds = last ? kGridSeconds : index % 10 == 9 ? 0 : settings.seconds;
    if (!fails(trial)) continue;
    Trial smallest = shrink_trial(std::move(trial), fails, Deadline(kShrinkSeconds));
    return Nonconformity{std::move(smallest), reason};
  }
  return std::nullopt;
}

}  // namespace treeroute
