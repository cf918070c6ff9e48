#include <fmt/format.h>
#include <treeroute/error.hpp>

#include <algorithm>
#include <set>

#include "common/planning_terms.hpp"
#include "common/site_plane.hpp"
#include "problem.hpp"

namespace treeroute {
namespace {

/// Far more than any supplier offers. Choosing among the cables takes time in proportion.
constexpr std::size_t kMostCables = 200;

/// A name is printed to a terminal, and is a column's title and a legend's label.
void check_cable_name(const std::string& name) {
  constexpr std::size_t kLongestName = 200;
  if (name.empty()) throw InputError("a cable's name is missing");
  if (name.size() > kLongestName)
    throw InputError(fmt::format("a cable's name is longer than the limit of {} bytes", kLongestName));
  unsigned char before = 0;
  for (const unsigned char letter : name) {
    // In UTF-8, C2 80 to C2 9F are control characters too.
    if ((letter < ' ' && letter != '\t' && letter != '\n') || letter == 0x7F || (before == 0xC2 && letter < 0xA0))
      throw InputError("a cable's name holds a control character");
    before = letter;
  }
}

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

/// Scales the demands by the least power of ten that makes them whole, and all that limits them.
void scale_demands(const std::vector<Decimal>& limits, Problem& problem) {
  Instance& instance = problem.instance;
  int& places = instance.decimal_places;
  for (const Decimal& limit : limits) places = std::max(places, limit.places());
  for (const Decimal& demand : problem.demands) places = std::max(places, demand.places());
  // With no limit to count against, a demand makes no difference.
  if (std::all_of(limits.begin(), limits.end(), std::mem_fn(&Decimal::is_infinite))) return;
  Amount total = 0;
  for (std::size_t terminal = 0; terminal < problem.demands.size(); ++terminal)
    total += instance.terminals[terminal].demand = scaled_demand(problem.demands[terminal], places, kMaxAmount - total);
}

void place_terminals(const Dataset& dataset, Problem& problem) {
  Instance& instance = problem.instance;
  const std::vector<int> sinks = dataset.effective_sinks();
  std::vector<bool> is_sink(dataset.network->node_count(), false);
  instance.sink = sinks.front();
  for (const int sink : sinks) {
    if (!is_sink[sink] && sink != instance.sink) instance.other_sinks.push_back(sink);
    is_sink[sink] = true;
  }
  for (const auto& [node, demand] : dataset.terminals) {
    if (is_sink[node]) continue;
    instance.terminals.push_back({node, 0});
    problem.demands.push_back(demand);
  }
}

Rules scaled_rules(const ProblemKind& kind, const Dataset& dataset, const ProblemOptions& options, Problem& problem) {
  const std::vector<CatalogueCable> catalogue =
      problem.cables.empty() ? std::vector<CatalogueCable>{{"", problem.lambda, 1}} : problem.cables;
  const LoadUnit unit = kind.load_unit(!problem.cables.empty());
  std::vector<Decimal> limits = demand_limits(dataset, options, unit);
  limits.push_back(problem.kappa);
  for (const CatalogueCable& cable : catalogue) {
    if (unit == LoadUnit::kDemand) limits.push_back(cable.capacity);
  }
  scale_demands(limits, problem);
  const int places = problem.instance.decimal_places;
  std::vector<Cable> cables;
  cables.reserve(catalogue.size());
  for (const auto& [name, capacity, cost] : catalogue) {
    cables.push_back(
        {name, unit == LoadUnit::kDemand ? scaled_demand(capacity, places) : capacity.scaled(0).value_or(kMaxAmount),
         cost});
  }
  const auto laying = kind.disjoint && !problem.cables.empty() ? Tariff::Laying::kOneCable : Tariff::Laying::kAnyMix;
  return {unit, scaled_demand(problem.kappa, places), Tariff(std::move(cables), options.trench, laying), kind.disjoint};
}

/// The plan for the largest cable, with those for the other capacities.
CoverPlan plan_for_cables(const ProblemKind& kind, const Instance& instance) {
  CoverPlan plan = kind.plan(instance);
  const Tariff& tariff = instance.rules.tariff;
  if (instance.edge_terms || !instance.sink_terms.empty()) plan.proven = false;
  if (tariff.counts_copies()) return plan;
  plan.proven = false;
  std::set<Amount> planned{tariff.largest_capacity()};
  Instance with_one_cable = instance;
  for (const Cable& cable : tariff.cables()) {
    if (!planned.insert(cable.capacity).second) continue;
    with_one_cable.rules.set_tariff(cable.capacity);
    plan.smaller_cables.push_back(kind.plan(with_one_cable));
  }
  return plan;
}

}  // namespace

void check_catalogue(const std::vector<CatalogueCable>& cables) {
  if (cables.size() > kMostCables) throw InputError(fmt::format("more cables than the limit of {}", kMostCables));
  std::set<std::string_view> names;
  for (const CatalogueCable& cable : cables) {
    const std::string& name = cable.name;
    check_cable_name(name);
    if (!names.insert(name).second) throw InputError(fmt::format("two cables are named '{}'", name));
    if (cable.capacity.is_zero() || cable.capacity.is_infinite()) {
      throw InputError(fmt::format("the capacity of cable '{}' must be positive and finite", name));
    }
    if (!(cable.cost >= 0 && cable.cost <= kMaxExactCost)) {
      throw InputError(fmt::format("the cost of cable '{}' must be a number from 0 to 2^53", name));
    }
  }
}

void check_problem_options(const ProblemOptions& options) {
  const ProblemKind& kind = problem_kind(options.name);
  check_capacities(kind, options.kappa, options.lambda);
  if (!(options.trench >= 0 && options.trench <= kMaxExactCost)) {
    throw InputError("the trench price must be a number from 0 to 2^53");
  }
  check_planning_options(kind, options);
  if (options.no_crossings && !kind.disjoint)
    throw InputError(fmt::format("--no-crossings is for --problem cmst, not {}", kind.name));
  if (options.cables.empty()) return;
  if (!kind.takes_cables()) throw InputError(kind.name + " has lambda 1, so --cables contradicts it");
  if (options.lambda) throw InputError("--cables stands in place of --lambda: give only one of them");
  check_catalogue(options.cables);
  for (const CatalogueCable& cable : options.cables) {
    if (kind.load_unit(true) == LoadUnit::kDemand || cable.capacity.places() == 0) continue;
    throw InputError(fmt::format("a capacity counts trees in {}, so that of cable '{}' must be whole, not {}",
                                 kind.name, cable.name, cable.capacity.to_string()));
  }
}

Problem pose(const Dataset& dataset, const ProblemOptions& options) {
  check_problem_options(options);
  const ProblemKind& kind = problem_kind(options.name);
  if (dataset.network->node_count() == 0) throw InputError("the network has no nodes");
  if (dataset.bare && !dataset.file_with_buildings.empty()) {
    throw InputError(
        fmt::format("only the streets are read so far; an OpenStreetMap extract holds its own buildings, so add "
                    "--terminals {}, and --sink-at LON,LAT for a sink",
                    dataset.file_with_buildings));
  }
  if (dataset.bare) {
    throw InputError("the file holds a network but no terminals: add --terminals FILE, or --terminals all with --sink");
  }
  Problem problem;
  problem.name = kind.name;
  problem.scope = dataset.scope;
  problem.length_unit = dataset.length_unit;
  problem.cables = options.cables;
  problem.prize_per_demand = options.prize_per_demand;
  problem.usual_sink_terms = options.sinks;
  const bool needs_kappa = kind.load_unit(!options.cables.empty()) == LoadUnit::kTrees;
  const auto usual_kappa = dataset.kappa || needs_kappa ? dataset.kappa : Decimal::infinity();
  problem.kappa = kind.has_kappa ? required(kind, "kappa", options.kappa, usual_kappa) : Decimal::infinity();
  problem.lambda = problem.has_lambda() ? required(kind, "lambda", options.lambda, dataset.lambda) : Decimal(1);
  check_capacities(kind, problem.kappa, problem.lambda);

  Instance& instance = problem.instance;
  instance.network = dataset.network;
  instance.names = dataset.names;
  place_terminals(dataset, problem);
  instance.rules = scaled_rules(kind, dataset, options, problem);
  add_planning_terms(kind, dataset, options, problem);
  add_site(dataset, options, instance);
  problem.lambda = instance.unscaled_load(instance.rules.copy_capacity);
  return problem;
}

Problem configure(const Dataset& dataset, const ProblemOptions& options) {
  Problem problem = pose(dataset, options);
  problem.plan = plan_for_cables(problem_kind(problem.name), problem.instance);
  return problem;
}

}  // namespace treeroute
