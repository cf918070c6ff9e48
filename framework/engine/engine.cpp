#include "engine/engine.hpp"

#include <fmt/format.h>

#include "bounds/bounds.hpp"
#include "engine/algorithms.hpp"
#include "engine/feasibility.hpp"
#include "exact/exact.hpp"
#include "improve/search.hpp"
#include "model/merged_sinks.hpp"
#include "model/uniform_terms.hpp"
#include "support/text.hpp"
#include "verify/verifier.hpp"

namespace treeroute {
namespace {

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
    scheduler.run(RunStep::kBound, [&] { raise_strong_bound(instance, from_sink, known.installation, deadline, gap); });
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

/// Checks the design, the certificate and the bound, and states what they prove.
Result verified(const Instance& instance, Result result, const Gap& gap) {
  require_verified(instance, result);
  const double cost = result.cost();
  if (cost > result.certificate.value_or(cost) * (1 + Gap::kTolerance)) {
    throw RunError("internal error: the certificate fails");
  }
  if (gap.bound() > cost * (1 + Gap::kTolerance)) {
    throw RunError(fmt::format("the lower bound {} exceeds the cost {}{}", format_number(gap.bound()),
                               format_number(cost),
                               result.tree.lower_bound > cost ? ": the oracle's ratio or bound is false" : ""));
  }
  // What is left beyond those checks is rounding error.
  if (result.certificate) result.certificate = std::max(*result.certificate, cost);
  result.lower_bound = std::min(gap.bound(), cost);
  result.optimal = gap.proves(cost);
  return result;
}

/// The method from top to bottom, on a feasible instance with one sink.
Result solve_for_one_sink(const Instance& instance, const CoverPlan& plan, const Settings& settings) {
  check_settings(settings);
  const auto oracle = chosen_oracle(settings);
  const OracleOptions options = resolve_options(oracle->info(), settings.oracle_options);
  require_applicable(settings.algorithm, instance);
  Gap gap(instance.has_whole_costs(), settings.allowed_excess);
  Scheduler scheduler(settings, gap);
  const bool overlap = settings.searches() && settings.proves() && scheduler.searches_beside_proof();
  // The search and the verifier know each edge's terms. The other steps work under a floor that has none.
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
    scheduler.run(RunStep::kBound, [&] { raise_quick_bound(uniform, from_sink, scheduler.limit(), gap, effort); });
  });

  // The tree.
  result.tree = scheduler.run(RunStep::kOracle, [&] {
    const SteinerQuery query(*uniform.network, nodes_to_join(settings.algorithm, instance, plan), settings.seed,
                             scheduler.for_oracle(), options);
    CheckedTree tree = consult(*oracle, query, *instance.names);
    gap.raise_bound(tree.lower_bound * uniform.rules.tariff.price(0));
    return tree;
  });

  // The cover and its routes.
  const RootedTree tree(*instance.network, result.tree.edges, instance.sink);
  const ShortestPaths& from_sink = sweep.result.get();
  CostedDesign best = scheduler.run(RunStep::kRoute, [&] {
    FirstDesign first =
        first_design(settings.algorithm, instance, plan, result.tree, tree, from_sink, scheduler.limit());
    result.certificate = first.certificate;
    result.guarantee = first.guarantee;
    if (settings.start) first.costed.keep_cheaper(costed(instance, *settings.start));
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
    if (settings.improvement == Improvement::kOff) return;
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
      return prove(uniform, settings, from_sink, known, scheduler, gap);
    });
    if (overlap) improve();
    const ExactResult& proven = scheduler.wait(proof);
    if (proven.design) best.keep_cheaper(costed(instance, *proven.design));
    if (!proven.note.empty()) result.notes.push_back(proven.note);
    // A proof that ended early leaves its time to the search.
    if (settings.searches() && !settings.iterations) best = search_until(scheduler.for_search(false), {});
  }
  scheduler.wait(quick_bound);
  scheduler.report_progress();

  // Verification.
  result.design = std::move(best.design);
  result.installation = std::move(best.installation);
  result = verified(instance, std::move(result), gap);
  result.moves = search.moves();
  result.interrupted = scheduler.limit().interrupted();
  result.seconds = scheduler.seconds();
  result.gains = scheduler.gains();
  return result;
}

}  // namespace

Result solve_instance(const Instance& instance, const CoverPlan& plan, const Settings& settings) {
  require_feasible(instance);
  // Merging keeps only the lightest of a node's edges to sinks, and the ratios and the exact model count copies.
  if (instance.edge_terms && (!instance.other_sinks.empty() || plan.proven || settings.algorithm == Algorithm::kExact))
    throw InputError("edges with terms of their own need one sink, and have no ratio and no exact model");
  if (instance.other_sinks.empty()) return solve_for_one_sink(instance, plan, settings);

  const MergedSinks merged(instance);
  Settings merged_settings = settings;
  if (settings.start) merged_settings.start = merged.merge(*settings.start);
  Result result = solve_for_one_sink(merged.instance(), plan, merged_settings);
  result.design = merged.split(result.design);
  for (InstalledEdge& installed : result.installation.edges) installed.edge = merged.real_edge(installed.edge);
  for (int& edge : result.tree.edges) edge = merged.real_edge(edge);
  require_verified(instance, result);
  return result;
}

}  // namespace treeroute
