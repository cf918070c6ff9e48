#include "engine/engine.hpp"

#include <fmt/format.h>

#include "bounds/bounds.hpp"
#include "engine/algorithms.hpp"
#include "engine/feasibility.hpp"
#include "engine/prizes.hpp"
#include "exact/exact.hpp"
#include "exact/radial_search.hpp"
#include "improve/search.hpp"
#include "model/merged_sinks.hpp"
#include "model/uniform_terms.hpp"
#include "support/text.hpp"
#include "verify/verifier.hpp"

namespace treeroute {
namespace {

/// True where the bounds that know one price for all edges do not apply.
bool needs_planning_bound(const Instance& instance) {
  return instance.has_planning_terms() || instance.rules.tariff.laying() == Tariff::Laying::kOneCable;
}

void raise_first_bound(const Instance& instance, const ShortestPaths& from_sink, QuickEffort effort,
                       const Deadline& deadline, Gap& gap) {
  if (!needs_planning_bound(instance)) return raise_quick_bound(instance, from_sink, deadline, gap, effort);
  raise_planning_bound(instance, effort == QuickEffort::kLight ? PlanningEffort::kLight : PlanningEffort::kQuick,
                       deadline, gap);
}

/// Exact solving and the strong bound, as far as the settings ask for them.
ExactResult prove(const Instance& instance, const Settings& settings, const ShortestPaths& from_sink,
                  const CostedDesign& known, Scheduler& scheduler, Gap& gap) {
  const Deadline deadline = scheduler.open_ended();
  const auto is_open = [&] { return !gap.closed() && !deadline.expired(); };
  ExactResult proven;
  if (settings.algorithm == Algorithm::kExact && is_open()) {
    proven =
        scheduler.run(RunStep::kExact, [&] { return solve_exactly(instance, from_sink, known.design, deadline, gap); });
  }
  if (settings.bound == BoundEffort::kStrong && is_open()) {
    scheduler.run(RunStep::kBound, [&] {
      if (search_radial(instance, from_sink, known.installation, RadialAim::kBound, deadline, gap)) return;
      if (needs_planning_bound(instance)) return raise_planning_bound(instance, PlanningEffort::kStrong, deadline, gap);
      raise_strong_bound(instance, from_sink, known.installation, deadline, gap);
    });
  }
  return proven;
}

void require_verified(const Instance& instance, const Result& result) {
  try {
    verify(instance, result.design, result.installation);
  } catch (const Fault& fault) {
    throw RunError(fmt::format("internal error: the solution failed verification: {}", fault.what()));
  }
}

/// Checks the certificate and the bound, and states what they prove.
Result with_proofs(Result result, const Gap& gap) {
  const double cost = result.cost();
  if (cost > result.certificate.value_or(cost) * (1 + Gap::kTolerance)) {
    throw RunError("internal error: the certificate fails");
  }
  if (gap.bound() > cost * (1 + Gap::kTolerance)) {
    throw RunError(fmt::format("the lower bound {} exceeds the cost {}{}", format_number(gap.bound()),
                               format_number(cost),
                               result.tree.lower_bound > cost ? ": the oracle's ratio or bound is false" : ""));
  }
  result.lower_bound = gap.bound();
  result.optimal = gap.proves(cost);
  return result;
}

/// The method from top to bottom, on an instance with one sink, from which each terminal alone can be served.
Result solve_for_one_sink(const Instance& instance, const CoverPlan& plan, const Settings& settings) {
  check_settings(settings);
  const auto oracle = chosen_oracle(settings);
  const OracleOptions options = resolve_options(oracle->info(), settings.oracle_options);
  require_applicable(settings.algorithm, instance);
  Gap gap(instance.has_whole_costs(), settings.allowed_excess);
  Scheduler scheduler(settings, gap);
  const bool overlap = settings.searches() && settings.proves() && scheduler.searches_beside_proof();
  // The oracle and the cover know one price for all edges, so they work under a floor that has no edge terms.
  const std::optional<Instance> floor =
      instance.edge_terms ? std::optional(with_uniform_terms(instance)) : std::nullopt;
  const Instance& uniform = floor ? *floor : instance;
  Result result;

  // The distances and the quick bound need nothing of the steps below, so they run beside them.
  const auto sweep = scheduler.start([&] { return shortest_paths(*uniform.network, {instance.sink}); });
  const auto quick_bound = scheduler.start([&, swept = sweep.result] {
    const ShortestPaths& from_sink = swept.get();
    if (instance.terminals.empty()) return;
    const bool light = settings.improvement == Improvement::kOff;
    const QuickEffort effort = light ? QuickEffort::kLight : overlap ? QuickEffort::kPrelude : QuickEffort::kFull;
    scheduler.run(RunStep::kBound, [&] { raise_first_bound(instance, from_sink, effort, scheduler.limit(), gap); });
  });

  // Whom to serve, and their tree.
  std::optional<PrizeChoice> choice;
  result.tree = scheduler.run(RunStep::kOracle, [&] {
    if (!instance.prizes.empty()) choice.emplace(settings.algorithm, instance, uniform, plan, sweep.result.get());
    const Instance& served = choice ? choice->served().instance() : instance;
    const SteinerQuery query(*uniform.network, nodes_to_join(settings.algorithm, served, plan), settings.seed,
                             scheduler.for_oracle(), options, scheduler.threads());
    CheckedTree tree = consult(*oracle, query, *instance.names);
    if (!choice) gap.raise_bound(tree.lower_bound * uniform.rules.tariff.price(0));
    return tree;
  });

  // The cover and its routes.
  const CheckedTree covered = choice ? choice->lighter(result.tree) : result.tree;
  const RootedTree tree(*instance.network, covered.edges, instance.sink);
  const ShortestPaths& from_sink = sweep.result.get();
  CostedDesign best = scheduler.run(RunStep::kRoute, [&] {
    const Instance& served = choice ? choice->served().instance() : instance;
    FirstDesign first = first_design(settings.algorithm, served, plan, covered, tree, from_sink, scheduler.limit());
    if (choice) first = choice->in_whole(std::move(first));
    result.certificate = first.certificate;
    result.guarantee = first.guarantee;
    if (settings.start) first.costed.keep_cheaper(checked(instance, *settings.start));
    gap.lower_cost(first.costed.cost());
    return std::move(first.costed);
  });
  scheduler.report_progress();
  scheduler.catch_up(quick_bound);

  // Improvement.
  Search search(instance, from_sink, tree, settings.tuning, settings.seed, scheduler.threads(), gap,
                [&] { scheduler.report_progress(); });
  const auto search_until = [&](const Deadline& deadline, std::optional<std::uint64_t> moves) {
    return scheduler.run(RunStep::kImprove, [&] { return search.run(std::move(best), deadline, moves); });
  };
  const auto improve = [&] {
    if (settings.improvement == Improvement::kOff) {
      if (best.excess == 0) return;
      result.notes.emplace_back("the algorithm's own design breaks a limit, so a short search has mended it");
    }
    best = scheduler.run(RunStep::kImprove, [&] { return search.quick(std::move(best), scheduler.limit()); });
    if (settings.searches()) {
      best = search_until(scheduler.for_search(settings.proves() && !overlap), settings.iterations);
    } else if (settings.algorithm == Algorithm::kExact) {
      best = search_until(scheduler.for_start_of_exact(), search.moves_for_a_start());
    }
  };
  if (!overlap) improve();

  // The bound.
  if (settings.proves()) {
    const auto proof = scheduler.start([&, known = best, begun = quick_bound.result] {
      begun.get();
      return prove(instance, settings, from_sink, known, scheduler, gap);
    });
    if (overlap) improve();
    const ExactResult& proven = scheduler.wait(proof);
    if (proven.design) best.keep_cheaper(checked(instance, *proven.design));
    if (!proven.note.empty()) result.notes.push_back(proven.note);
    // A proof that ended early leaves its time to the search.
    if (settings.searches() && !settings.iterations) best = search_until(scheduler.for_search(false), {});
  }
  scheduler.wait(quick_bound);
  scheduler.report_progress();

  if (best.excess > 0) {
    throw NoDesignError(fmt::format("no design was found, though one may exist. In the best attempt, {}. {}",
                                    describe_excess(instance, best),
                                    "Loosen that limit, or search for longer with --improve search and --time-limit"));
  }
  result.design = std::move(best.design);
  result.installation = std::move(best.installation);
  result = with_proofs(std::move(result), gap);
  result.moves = search.moves();
  result.interrupted = scheduler.limit().interrupted();
  result.seconds = scheduler.seconds();
  result.gains = scheduler.gains();
  return result;
}

Result solve_for_any_sinks(const Instance& instance, const CoverPlan& plan, Settings settings) {
  if (instance.other_sinks.empty() && instance.sink_terms.empty() && !instance.forbids_crossings())
    return solve_for_one_sink(instance, plan, settings);
  const MergedSinks merged(instance);
  if (settings.start) settings.start = merged.merge(*settings.start);
  Result result = solve_for_one_sink(merged.instance(), plan, settings);
  result.design = merged.split(result.design);
  result.installation = install(instance, result.design);
  std::vector<int>& edges = result.tree.edges;
  for (int& edge : edges) edge = merged.real_edge(edge);
  edges.erase(std::remove(edges.begin(), edges.end(), kNone), edges.end());
  return result;
}

/// Solves for the terminals that can be served. The prizes of the others add to every cost and bound.
Result solve_for_servable(const Instance& instance, const SomeTerminals& servable, const CoverPlan& plan,
                          Settings settings) {
  const double forgone = servable.forgone();
  if (settings.start) settings.start = servable.in_part(std::move(*settings.start));
  if (settings.progress) {
    settings.progress = [forgone, tell = settings.progress](double seconds, double cost, double bound) {
      tell(seconds, cost + forgone, bound + forgone);
    };
  }
  Result result = solve_for_any_sinks(servable.instance(), plan, std::move(settings));
  result.design = servable.in_whole(std::move(result.design));
  result.installation = install(instance, result.design);
  result.lower_bound += forgone;
  if (result.certificate) *result.certificate += forgone;
  for (Gain& gain : result.gains) gain = {gain.seconds, gain.step, gain.cost + forgone, gain.lower_bound + forgone};
  if (const int count = instance.terminal_count() - servable.instance().terminal_count(); count > 0)
    result.notes.push_back(fmt::format("left out, as unreachable or over a capacity: {} of the terminals", count));
  return result;
}

}  // namespace

Result solve_instance(const Instance& instance, const CoverPlan& plan, const Settings& settings) {
  const std::vector<bool> servable = servable_terminals(instance);
  // The ratios count copies, at one price and with sinks that are free.
  CoverPlan own_plan = plan;
  own_plan.proven = plan.proven && !instance.edge_terms && instance.sink_terms.empty();
  Result result = instance.prizes.empty()
                      ? solve_for_any_sinks(instance, own_plan, settings)
                      : solve_for_servable(instance, SomeTerminals(instance, servable), own_plan, settings);
  require_verified(instance, result);
  // What the checks have let pass is rounding error.
  result.lower_bound = result.optimal ? result.cost() : std::min(result.lower_bound, result.cost());
  if (result.certificate) result.certificate = std::max(*result.certificate, result.cost());
  return result;
}

}  // namespace treeroute
