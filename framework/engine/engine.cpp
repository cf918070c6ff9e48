#include "engine/engine.hpp"

#include <fmt/format.h>

#include <thread>

#include "bounds/bounds.hpp"
#include "cover/light_tree.hpp"
#include "cover/unit_cover.hpp"
#include "engine/feasibility.hpp"
#include "exact/exact.hpp"
#include "improve/corridor/corridor_search.hpp"
#include "improve/packing/packing.hpp"
#include "model/merged_sinks.hpp"
#include "model/routes.hpp"
#include "support/cores.hpp"
#include "support/parallel.hpp"
#include "support/text.hpp"
#include "verify/verifier.hpp"

namespace treeroute {
namespace {

/// The moves a terminal that find the exact algorithm its start.
constexpr std::uint64_t kMovesBeforeExact = 500;
/// The quick search ends with these moves or this work, whichever comes first.
constexpr std::uint64_t kQuickMovesPerTerminal = 100;
constexpr std::uint64_t kQuickWork = 30000000;
constexpr std::uint64_t kQuickWorkPerEdge = 15;

void require_verified(const Instance& instance, const Result& result) {
  try {
    verify(instance, result.design, result.installation);
  } catch (const Fault& fault) {
    throw RunError(fmt::format("internal error: the solution failed verification: {}", fault.what()));
  }
}

/// One run of the engine, on a feasible instance with one sink.
class Run {
 public:
  Run(const Instance& instance, const CoverPlan& plan, const Settings& settings)
      : instance_(instance),
        plan_(plan),
        settings_(settings),
        threads_(settings.threads > 0 ? settings.threads : usable_cores()),
        limit_(settings.time_limit.value_or(kInfinity), settings.stop, &abandon_),
        gap_(instance.has_whole_costs()) {}

  Result solve() {
    check_settings(settings_);
    const auto oracle = chosen_oracle(settings_);
    OracleOptions options = resolve_options(oracle->info(), settings_.oracle_options);
    if (settings_.algorithm == Algorithm::kLightTree && instance_.rules.unit != LoadUnit::kDemand) {
      throw InputError("the algorithm 'last' routes paths, not trees: it needs a problem whose load is demand");
    }
    if (settings_.algorithm == Algorithm::kUnit) require_unit_demands(instance_);

    const std::shared_future<void> sweep =
        start_task(threads_ > 1, [&] { from_sink_ = shortest_paths(*instance_.network, {instance_.sink}); });
    std::future<void> bound = start_task(threads_ > 1, [&] {
      sweep.get();
      if (instance_.terminals.empty()) return;
      const QuickEffort effort = settings_.improvement == Improvement::kOff ? QuickEffort::kLight : QuickEffort::kFull;
      timed(result_.seconds.bound, [&] { raise_quick_bound(instance_, from_sink_, limit_, gap_, effort); });
    });
    const RaiseOnFailure on_failure(abandon_);
    timed(result_.seconds.oracle, [&] { find_tree(*oracle, std::move(options)); });
    timed(result_.seconds.route, [&] {
      sweep.get();
      route();
    });
    bound.get();
    if (settings_.start) offer(*settings_.start);
    if (settings_.improvement != Improvement::kOff) timed(result_.seconds.improve, [&] { improve_quickly(); });
    work_to_the_limit();
    conclude();
    return std::move(result_);
  }

 private:
  template <class Task>
  static void timed(double& seconds, Task task) {
    const Stopwatch watch;
    task();
    seconds += watch.seconds();
  }

  Deadline open_ended() const {
    return settings_.time_limit ? limit_ : limit_.within(kDefaultSeconds - watch_.seconds());
  }

  void find_tree(const SteinerOracle& oracle, OracleOptions options) {
    const Amount direct_above = settings_.algorithm == Algorithm::kLightTree ? kUnlimited : plan_.direct_above;
    std::vector<int> terminals{instance_.sink};
    for (const auto& [node, demand] : instance_.terminals) {
      if (demand <= direct_above) terminals.push_back(node);
    }
    // The oracle leaves time for the steps that follow it.
    const bool more_follows = proves() || settings_.improvement == Improvement::kSearch;
    const double share = more_follows ? 0.3 : settings_.improvement == Improvement::kQuick ? 0.9 : 1;
    const SteinerQuery query(*instance_.network, std::move(terminals), settings_.seed, open_ended().share(share),
                             std::move(options));
    result_.tree = consult(oracle, query, *instance_.names);
    gap_.raise_bound(result_.tree.lower_bound * instance_.rules.price(0));
  }

  void route() {
    const RootedTree& tree = tree_.emplace(*instance_.network, result_.tree.edges, instance_.sink);
    if (settings_.algorithm == Algorithm::kUnit) {
      certify(kUnitTreeFactor, kUnitDistanceFactor, unit_distance_term(instance_, from_sink_));
      offer(route_unit_demands(instance_, tree, from_sink_));
    } else if (settings_.algorithm == Algorithm::kLightTree) {
      certify(kLightTreeWeight, kLightTreeStretch, distance_term(instance_, from_sink_));
      offer(route_on_light_tree(instance_, tree, from_sink_));
    } else {
      certify(1, plan_.distance_factor, distance_term(instance_, from_sink_));
      offer(approx_ctr(instance_, plan_, tree, from_sink_));
      for (const CoverPlan& plan : plan_.smaller_cables) {
        if (!limit_.expired()) offer(approx_ctr(instance_, plan, tree, from_sink_));
      }
    }
  }

  /// Records that the algorithm costs at most these multiples of the tree and of a lower bound from the distances.
  void certify(double tree_factor, double distance_factor, double distances) {
    if (!plan_.proven) return;
    result_.certificate = tree_factor * result_.tree.cost + distance_factor * distances;
    if (result_.tree.ratio) result_.guarantee = tree_factor * *result_.tree.ratio + distance_factor;
  }

  /// Keeps a design if it is the first or the cheapest so far.
  void offer(Design design) {
    Installation installation = install(instance_, design);
    if (has_design_ && installation.cost >= result_.cost()) return;
    has_design_ = true;
    result_.design = std::move(design);
    result_.installation = std::move(installation);
    gap_.lower_cost(result_.cost());
    report_progress();
  }

  void report_progress() {
    const RaiseOnFailure on_failure(abandon_);
    if (settings_.progress) settings_.progress(watch_.seconds(), gap_.cost(), gap_.bound());
  }

  bool can_improve() const { return instance_.rules.tariff.counts_copies() && !instance_.rules.disjoint; }

  std::uint64_t run_search(SearchLimits limits) {
    if (gap_.closed() || limits.deadline.expired() || !can_improve()) return 0;
    if (!terrain_) terrain_.emplace(instance_, from_sink_, *tree_);
    limits.seed = settings_.seed;
    SearchResult found = search_in_corridors(*terrain_, result_.design, limits, gap_, [&] { report_progress(); });
    offer(std::move(found.design));
    return found.moves;
  }

  void improve_quickly() {
    if (gap_.closed() || !can_improve()) return;
    offer_packings(instance_, plan_, *tree_, from_sink_, limit_, [&](Design design) { offer(std::move(design)); });
    run_search({limit_, kQuickMovesPerTerminal * (instance_.terminal_count() + 10),
                kQuickWork + kQuickWorkPerEdge * instance_.network->edge_count()});
  }

  /// The open-ended steps. The search and the proof run side by side where there are threads for both.
  void work_to_the_limit() {
    const bool searches = settings_.improvement == Improvement::kSearch;
    if (settings_.algorithm == Algorithm::kExact && settings_.improvement != Improvement::kOff && !searches) {
      search_until(open_ended().share(0.2), kMovesBeforeExact * instance_.terminal_count());
    }
    if (!proves()) {
      if (searches) search_as_asked(1);
      return;
    }
    const bool overlap = searches && threads_ > 1 && settings_.algorithm != Algorithm::kExact;
    if (searches && !overlap) search_as_asked(0.35);
    if (gap_.closed() || open_ended().expired()) return;

    auto proof = start_task(
        threads_ > 1, [this, design = result_.design, known = result_.installation] { return prove(design, known); });
    const RaiseOnFailure on_failure(abandon_);
    if (overlap) search_as_asked(1);
    while (proof.wait_for(std::chrono::milliseconds(100)) == std::future_status::timeout) report_progress();
    ExactResult proven = proof.get();
    if (proven.design) offer(std::move(*proven.design));
    if (!proven.note.empty()) result_.notes.push_back(proven.note);
    // A proof that ended early leaves its time to the search.
    if (searches && !settings_.iterations) search_as_asked(1);
  }

  /// For the user's iterations, or else for this share of the time that is left.
  void search_as_asked(double share) {
    search_until(settings_.iterations ? limit_ : open_ended().share(share), settings_.iterations);
  }

  void search_until(const Deadline& deadline, std::optional<std::uint64_t> moves) {
    timed(result_.seconds.improve, [&] { result_.moves += run_search({deadline, moves, {}, 0, threads_}); });
  }

  bool proves() const { return settings_.algorithm == Algorithm::kExact || settings_.bound == BoundEffort::kStrong; }

  ExactResult prove(const Design& start, const Installation& known) {
    ExactResult proven;
    if (settings_.algorithm == Algorithm::kExact) {
      timed(result_.seconds.exact, [&] { proven = solve_exactly(instance_, from_sink_, start, open_ended(), gap_); });
    }
    if (settings_.bound == BoundEffort::kStrong && !gap_.closed() && !open_ended().expired()) {
      timed(result_.seconds.bound, [&] { raise_strong_bound(instance_, from_sink_, known, open_ended(), gap_); });
    }
    return proven;
  }

  void conclude() {
    require_verified(instance_, result_);
    const double cost = result_.cost();
    if (cost > result_.certificate.value_or(cost) * (1 + Gap::kTolerance))
      throw RunError("internal error: the certificate fails");
    if (gap_.bound() > cost * (1 + Gap::kTolerance)) {
      throw RunError(fmt::format("the lower bound {} exceeds the cost {}{}", format_number(gap_.bound()),
                                 format_number(cost),
                                 result_.tree.lower_bound > cost ? ": the oracle's ratio or bound is false" : ""));
    }
    // What is left beyond those checks is rounding error.
    if (result_.certificate) result_.certificate = std::max(*result_.certificate, cost);
    result_.lower_bound = std::min(gap_.bound(), cost);
    result_.optimal = gap_.proves(cost);
    result_.interrupted = limit_.interrupted();
    result_.seconds.total = watch_.seconds();
  }

  const Instance& instance_;
  const CoverPlan& plan_;
  const Settings& settings_;
  const Stopwatch watch_;
  const int threads_;
  std::atomic<bool> abandon_{false};
  const Deadline limit_;
  Gap gap_;
  ShortestPaths from_sink_;
  std::optional<RootedTree> tree_;
  std::optional<Terrain> terrain_;
  bool has_design_ = false;
  Result result_;
};

}  // namespace

Result solve_instance(const Instance& instance, const CoverPlan& plan, const Settings& settings) {
  require_feasible(instance);
  if (instance.other_sinks.empty()) return Run(instance, plan, settings).solve();

  const MergedSinks merged(instance);
  Settings merged_settings = settings;
  if (settings.start) merged_settings.start = merged.merge(*settings.start);
  Result result = Run(merged.instance(), plan, merged_settings).solve();
  result.design = merged.split(result.design);
  for (InstalledEdge& installed : result.installation.edges) installed.edge = merged.real_edge(installed.edge);
  for (int& edge : result.tree.edges) edge = merged.real_edge(edge);
  require_verified(instance, result);
  return result;
}

}  // namespace treeroute
