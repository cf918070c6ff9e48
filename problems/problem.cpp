#include "problem.hpp"

#include <fmt/format.h>
#include <treeroute/error.hpp>

#include <algorithm>

#include "support/text.hpp"

namespace treeroute {
namespace {

const std::vector<ProblemKind> kProblemKinds{
    {"ctr", LoadUnit::kTrees, true, true},
    {"cnd", LoadUnit::kDemand, false, true},
    {"cmtr", LoadUnit::kTrees, true, false},
    {"steiner", LoadUnit::kTrees, false, false},
};

void check_capacities(const ProblemKind& kind, const std::optional<Decimal>& kappa,
                      const std::optional<Decimal>& lambda) {
  if (kappa && kappa->is_zero()) throw InputError("kappa must be positive");
  if (kappa && !kind.has_kappa && !kappa->is_infinite()) {
    throw InputError(
        fmt::format("{} has no routing capacity, so --kappa {} contradicts it", kind.name, kappa->to_string()));
  }
  if (!lambda) return;
  if (lambda->is_zero() || lambda->is_infinite()) throw InputError("lambda must be positive and finite");
  if (!kind.has_lambda && *lambda != Decimal(1)) {
    throw InputError(fmt::format("{} has lambda 1, so --lambda {} contradicts it", kind.name, lambda->to_string()));
  }
  if (kind.unit == LoadUnit::kTrees && lambda->places() > 0) {
    throw InputError(
        fmt::format("lambda counts trees in {}, so it must be whole, not {}", kind.name, lambda->to_string()));
  }
}

Decimal required(const ProblemKind& kind, const char* capacity, const std::optional<Decimal>& option,
                 const std::optional<Decimal>& from_file) {
  if (option || from_file) return option ? *option : *from_file;
  throw InputError(fmt::format("{0} needs {1}, and the file gives none: add --{1}", kind.name, capacity));
}

/// Scales the demands, and the capacity that limits them, by the least power of ten that makes them all whole.
Amount scale_demands(const Dataset& dataset, const Decimal& capacity, Instance& instance) {
  int& places = instance.decimal_places = capacity.places();
  for (const auto& [node, demand] : dataset.terminals) {
    if (node != instance.sink) places = std::max(places, demand.places());
  }
  const auto overflow = [&] {
    return InputError(
        fmt::format("overflow: with {} decimal places, the capacity or the total demand needs more than 18 "
                    "digits and cannot be exact; round the demands or use a larger unit",
                    places));
  };
  Amount total = 0;
  for (const auto& [node, demand] : dataset.terminals) {
    if (node == instance.sink) continue;
    // With no capacity to count against, a demand makes no difference.
    const std::optional<Amount> amount = capacity.is_infinite() ? 0 : demand.scaled(places);
    if (!amount || *amount > kMaxAmount - total) throw overflow();
    total += *amount;
    instance.terminals.push_back({node, *amount});
  }
  if (const std::optional<Amount> amount = capacity.scaled(places)) return *amount;
  throw overflow();
}

/// The table of docs/algorithm.md.
CoverPlan plan_for(const Instance& instance) {
  const LoadUnit unit = instance.rules.unit;
  const Amount kappa = instance.rules.route_capacity;
  const Amount lambda = instance.rules.copy_capacity;
  const Amount first = instance.terminals.empty() ? 0 : instance.terminals.front().demand;
  const bool equal = first > 0 && std::all_of(instance.terminals.begin(), instance.terminals.end(),
                                              [&](const Terminal& terminal) { return terminal.demand == first; });
  // At twice the common demand, every terminal is a closed set by itself and every collection is full.
  if (unit == LoadUnit::kDemand) {
    if (equal && lambda % first == 0) return {2 * first, lambda / first, kUnlimited, 1};
    return {lambda, 1, lambda, 2};
  }
  if (equal && first == kappa) return {2 * first, lambda, kUnlimited, 1};
  return {kappa, lambda, kUnlimited, kappa == kUnlimited ? 0.0 : 2.0};
}

}  // namespace

const ProblemKind& problem_kind(const std::string& name) {
  std::vector<std::string> names;
  names.reserve(kProblemKinds.size());
  for (const ProblemKind& kind : kProblemKinds) names.push_back(kind.name);
  return kProblemKinds[choose("problem", name, names)];
}

void check_problem_options(const ProblemOptions& options) {
  check_capacities(problem_kind(options.name), options.kappa, options.lambda);
}

Problem configure(const Dataset& dataset, const ProblemOptions& options) {
  check_problem_options(options);
  const ProblemKind& kind = problem_kind(options.name);
  if (dataset.network->node_count() == 0) throw InputError("the network has no nodes");
  if (dataset.bare) {
    throw InputError("the file holds a network but no terminals: add --terminals FILE, or --terminals all with --sink");
  }
  Problem problem;
  problem.name = kind.name;
  problem.scope = dataset.scope;
  problem.kappa = kind.has_kappa ? required(kind, "kappa", options.kappa, dataset.kappa) : Decimal::infinity();
  problem.lambda = kind.has_lambda ? required(kind, "lambda", options.lambda, dataset.lambda) : Decimal(1);
  check_capacities(kind, problem.kappa, problem.lambda);

  Instance& instance = problem.instance;
  instance.network = dataset.network;
  instance.names = dataset.names;
  instance.sink = dataset.effective_sinks().front();
  if (kind.unit == LoadUnit::kDemand) {
    instance.rules = {kind.unit, kUnlimited, scale_demands(dataset, problem.lambda, instance)};
  } else {
    instance.rules = {kind.unit, scale_demands(dataset, problem.kappa, instance), problem.lambda.scaled(0).value()};
  }
  problem.plan = plan_for(instance);
  return problem;
}

}  // namespace treeroute
