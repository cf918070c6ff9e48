#include "common/planning_terms.hpp"

#include <fmt/format.h>
#include <treeroute/error.hpp>

namespace treeroute {
namespace {

double checked_cost(double cost, const char* what) {
  if (cost >= 0 && cost <= kMaxExactCost) return cost;
  throw InputError(fmt::format("{} must be a number from 0 to 2^53", what));
}

void add_edge_terms(const Dataset& dataset, Instance& instance) {
  if (dataset.edge_terms.empty()) return;
  std::vector<EdgeTerms> terms;
  terms.reserve(dataset.edge_terms.size());
  for (const auto& [trench, built] : dataset.edge_terms) {
    const bool counts_trees = instance.rules.unit == LoadUnit::kTrees;
    if (counts_trees && built.places() > 0)
      throw InputError(
          fmt::format("a built capacity counts trees here, so it must be whole, not {}", built.to_string()));
    const Amount capacity =
        counts_trees ? built.scaled(0).value_or(kMaxAmount) : scaled_demand(built, instance.decimal_places);
    terms.push_back({checked_cost(trench.value_or(instance.rules.tariff.trench()), "a trench price"),
                     std::min(capacity, kMaxAmount)});
  }
  instance.edge_terms = std::make_shared<const std::vector<EdgeTerms>>(std::move(terms));
}

void add_prizes(const Dataset& dataset, const ProblemOptions& options, Problem& problem) {
  if (dataset.prizes.empty() && !options.prize_per_demand) return;
  Instance& instance = problem.instance;
  for (int terminal = 0; terminal < instance.terminal_count(); ++terminal) {
    double& prize = instance.prizes.emplace_back(kInfinity);
    if (const auto own = dataset.prizes.find(instance.terminals[terminal].node); own != dataset.prizes.end()) {
      prize = own->second == kInfinity ? kInfinity : checked_cost(own->second, "a prize");
    } else if (options.prize_per_demand) {
      prize = checked_cost(*options.prize_per_demand * problem.demands[terminal].to_double(), "a prize");
    }
  }
}

void add_sink_terms(const ProblemKind& kind, const Dataset& dataset, const GivenSinkTerms& usual, Instance& instance) {
  bool has_any = false;
  for (const int sink : instance.sinks()) {
    const auto own = dataset.sink_terms.find(sink);
    const GivenSinkTerms given = own == dataset.sink_terms.end() ? usual : own->second.or_else(usual);
    if (given.feeders && instance.rules.has_paths())
      throw InputError(
          fmt::format("each route of {} is one terminal's path, so a sink has no limit of feeders", kind.name));
    has_any = has_any || !given.empty();
    instance.sink_terms.push_back({checked_cost(given.opening.value_or(0), "an opening cost"),
                                   scaled_demand(given.supply.value_or(Decimal::infinity()), instance.decimal_places),
                                   given.feeders.value_or(kUnlimited)});
  }
  if (!has_any) instance.sink_terms.clear();
}

}  // namespace

void check_planning_options(const ProblemKind& kind, const ProblemOptions& options) {
  checked_cost(options.prize_per_demand.value_or(0), "--prize-per-demand");
  checked_cost(options.sinks.opening.value_or(0), "--opening");
  if (options.sinks.feeders && kind.unit == LoadUnit::kDemand)
    throw InputError(fmt::format("each route of {} is one terminal's path, so --feeders contradicts it", kind.name));
}

std::vector<Decimal> demand_limits(const Dataset& dataset, const ProblemOptions& options, LoadUnit unit) {
  std::vector<Decimal> limits;
  if (options.sinks.supply) limits.push_back(*options.sinks.supply);
  for (const auto& [node, terms] : dataset.sink_terms) {
    if (terms.supply) limits.push_back(*terms.supply);
  }
  for (const GivenEdgeTerms& terms : dataset.edge_terms) {
    if (unit == LoadUnit::kDemand && !terms.built.is_zero()) limits.push_back(terms.built);
  }
  return limits;
}

Amount scaled_demand(const Decimal& demand, int places, Amount most) {
  const std::optional<Amount> amount = demand.scaled(places);
  if (amount && *amount <= most) return *amount;
  throw InputError(
      fmt::format("overflow: with {} decimal places, the capacity or the total demand needs more than 18 "
                  "digits and cannot be exact; round the demands or use a larger unit",
                  places));
}

void add_planning_terms(const ProblemKind& kind, const Dataset& dataset, const ProblemOptions& options,
                        Problem& problem) {
  add_edge_terms(dataset, problem.instance);
  add_prizes(dataset, options, problem);
  add_sink_terms(kind, dataset, options.sinks, problem.instance);
}

}  // namespace treeroute
