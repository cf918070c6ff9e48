#include <algorithm>

#include "bounds/bounds.hpp"
#include "bounds/branch_bound.hpp"
#include "bounds/layers/layered_bound.hpp"
#include "lp/branch_and_cut.hpp"
#include "model/uniform_terms.hpp"
#include "relaxation/arc_searches.hpp"
#include "relaxation/ticks.hpp"

namespace treeroute {
namespace {

/// The work that an effort may spend.
struct PlanningBudget {
  /// The arcs that the search over branches looks at.
  double branch_work;
  /// The edges in all shortest-path searches for the sinks' multipliers.
  double search_edges;
  /// The edges in all rounds of potentials, and the most rounds.
  double round_edges;
  double most_rounds;
};
/// By PlanningEffort.
constexpr PlanningBudget kPlanningBudgets[] = {{1e7, 3e5, 0, 1}, {8e8, 8e6, 1e6, 7}, {kInfinity, 5e7, kInfinity, 1000}};
constexpr double kFewestMultiplierSearches = 5;
constexpr double kMostMultiplierSearches = 1000;
/// The quick bound's ascents on samples scan about so many arcs in all.
constexpr double kQuickSampleWork = 4e7;
constexpr double kFewestPlanningAscents = 10;
constexpr double kMostQuickPlanningAscents = 500;
/// The other bounds seldom beat the branches, so they run beside them only where that takes no time.
constexpr int kMostEdgesBesideBranches = 10'000;
/// The share of the time for each method of the strong bound that another may follow.
constexpr double kPlanningTimeShare = 0.6;

/// Runs a step with a gap of its own, for a problem whose optimum is at most the instance's less `offset`.
template <class Step>
void with_offset(double offset, Gap& gap, Step step) {
  // The margins keep the part open until the whole is closed, and cover the rounding of its weights.
  Gap part(gap.has_whole_costs() && offset == std::floor(offset) && gap.cost() - offset < 1e12);
  const auto update = [&] {
    gap.raise_bound(rounded_down(part.bound() * (1 - 0x1p-46L) + offset) - 1e-300);
    const double cost = (gap.cost() - offset) * (part.has_whole_costs() ? 1 : 1 + 2 * Gap::kTolerance);
    part.lower_cost(gap.closed() ? part.bound() : cost);
  };
  part.on_gain(update);
  update();
  step(part);
}

/// The least that the sinks cost which serve all terminals, if a share of a sink may be opened.
double least_opening(const Instance& instance, const PricedCore& core) {
  std::vector<CoreSink> sinks = core.sinks;
  const auto rate = [](const CoreSink& sink) {
    return sink.supply > 0 ? sink.opening / static_cast<double>(sink.supply) : kInfinity;
  };
  std::sort(sinks.begin(), sinks.end(), [&](const CoreSink& a, const CoreSink& b) { return rate(a) < rate(b); });
  long double left = 0;
  for (const Terminal& terminal : instance.terminals) left += terminal.demand;
  long double spread = 0;
  double cheapest = sinks.empty() ? 0 : kInfinity;
  for (const CoreSink& sink : sinks) {
    cheapest = std::min(cheapest, sink.opening);
    if (left > 0 && sink.supply > 0) spread += sink.opening * std::min(1.0L, left / sink.supply);
    left -= sink.supply;
  }
  return std::max(cheapest, rounded_down(spread * (1 - 0x1p-48L)));
}

/// Where all terminals must be served: the cut relaxation under one price for all edges, with free sinks, plus the
/// least that the sinks cost. Unlike the layers, it rounds each set's demand up to whole copies.
void raise_uniform_bound(const Instance& instance, const PricedCore& core, bool is_strong, const Deadline& deadline,
                         Gap& gap) {
  const Instance uniform = with_uniform_terms(instance);
  const ShortestPaths from_sink = shortest_paths(*uniform.network, {uniform.sink});
  const CutProblem problem = priced_cut_problem(uniform, from_sink);
  const double opening = least_opening(instance, core);
  with_offset(gap.has_whole_costs() ? std::ceil(opening) : opening, gap, [&](Gap& part) {
    if (!is_strong) return raise_quick_cut_bound(problem, from_sink, deadline, part, QuickEffort::kFull);
    const Contraction contraction(problem, from_sink);
    if (contraction.problem().terminals.empty() || part.cost() == kInfinity) return;
    raise_cut_bound(contraction.problem(), contraction.from_root(), deadline, part);
  });
}

/// Where the floor is flat: branch and cut on a Steiner tree problem. Each customer with a prize becomes a new
/// terminal, with one edge to its node and another, dearer by the prize, to the root. Both are too heavy for a way
/// through it to pay, and that weight is taken off again.
void raise_prize_program(const PricedCore& core, const Deadline& deadline, Gap& gap) {
  if (core.customers.empty() || gap.cost() == kInfinity) return;
  if (!has_time_for(2 * kBuildWork * core.network().edge_count(), deadline)) return;
  std::vector<WeightedEdge> edges = core.network().edges();
  std::vector<double> weights = core.fixed;
  for (const CoreSink& sink : core.sinks) weights[sink.arc / 2] = kInfinity;
  for (const CoreSink& sink : core.sinks) weights[sink.arc / 2] = std::min(weights[sink.arc / 2], sink.opening);
  for (std::size_t edge = 0; edge < edges.size(); ++edge) edges[edge].weight = weights[edge];
  const std::vector<double> distances = arc_distances(core.network(), {core.root()}, kInfinity, deadline,
                                                      [&](int arc, double) { return weights[arc / 2]; });
  std::vector<double> prizes(core.network().node_count(), 0);
  long double paid = core.settled;
  for (const Customer& customer : core.customers) {
    prizes[customer.node] += customer.prize - customer.paid;
    paid += customer.paid;
  }
  long double offset = gap.has_whole_costs() && paid < 1e12 ? paid : paid * (1 - 1e-11);
  std::vector<int> terminals;
  int nodes = core.network().node_count();
  for (int node = 0; node < core.network().node_count(); ++node) {
    // It pays to serve a node whose prize is worth its whole way.
    if (prizes[node] > distances[node] * (1 + 1e-9) && !deadline.expired()) {
      terminals.push_back(node);
    } else if (prizes[node] > 0) {
      const double heavy = distances[node] + gap.cost() - gap.bound();
      const double weight = gap.has_whole_costs() ? std::ceil(heavy) : heavy;
      edges.push_back({nodes, node, weight});
      edges.push_back({nodes, core.root(), weight + prizes[node]});
      offset -= weight;
      terminals.push_back(nodes++);
    }
  }
  if (!std::all_of(edges.begin(), edges.end(), [](const WeightedEdge& edge) { return edge.weight <= kMaxExactCost; }))
    return;
  const Network network(nodes, std::move(edges));
  const CutProblem problem = steiner_cut_problem(network, terminals, core.root());
  if (!CutProgram::fits(problem, deadline)) return;
  const ShortestPaths from_root = shortest_paths(network, {core.root()});
  with_offset(rounded_down(offset), gap, [&](Gap& part) {
    if (part.closed()) return;
    CutProgram program(problem, from_root, deadline, part);
    if (!part.closed()) branch_and_cut(program, {}, program.lp().column_count(), deadline);
  });
}

}  // namespace

void raise_planning_bound(const Instance& instance, PlanningEffort effort, const Deadline& deadline, Gap& gap) {
  if (instance.terminals.empty()) return;
  const PlanningBudget& budget = kPlanningBudgets[static_cast<int>(effort)];
  const bool is_light = effort == PlanningEffort::kLight;
  const bool is_strong = effort == PlanningEffort::kStrong;
  const auto goes_on = [&] {
    return !gap.closed() && has_time_for(kBuildWork * instance.network->edge_count(), deadline);
  };
  const auto its_share = [&] { return is_strong ? deadline.share(kPlanningTimeShare) : deadline; };
  const bool has_converged = raise_branch_bound(instance, budget.branch_work, its_share(), gap);
  if (has_converged && !is_strong && instance.network->edge_count() > kMostEdgesBesideBranches) return;
  if (!goes_on()) return;

  LayeredBound layers(instance, deadline);
  const PricedCore& core = layers.core();
  const double edges = std::max(1, core.network().edge_count());
  const auto prepare = [&](LayeredBound& bound, double search_edges) {
    const double searches = std::clamp(search_edges / edges, kFewestMultiplierSearches, kMostMultiplierSearches);
    bound.price_sinks(static_cast<int>(searches), its_share());
    if (!is_light) gap.raise_bound(bound.scale_multipliers(its_share()));
  };
  prepare(layers, budget.search_edges);
  if (is_light) {
    gap.raise_bound(layers.with_ascents(kFewestPlanningAscents, deadline));
  } else if (is_strong) {
    layers.raise_in_time(its_share(), gap);
  } else if (const double ascents = kQuickSampleWork / layers.work_an_ascent();
             ascents > kFewestPlanningAscents && (!core.floor.layers.empty() || core.can_overflow)) {
    gap.raise_bound(layers.with_ascents(std::min(ascents, kMostQuickPlanningAscents), deadline));
  }
  if (core.floor.layers.empty() && core.floor.last_slope == 0) {
    if (is_strong && goes_on()) raise_prize_program(core, deadline, gap);
    return;
  }

  const int rounds = static_cast<int>(std::clamp(budget.round_edges / edges, 1.0, budget.most_rounds));
  if (instance.rules.tariff.cables().size() == 1) {
    layers.raise_by_potentials(rounds, its_share(), gap);
  } else if (!is_light && goes_on()) {
    LayeredBound copies(instance, copy_floor(instance), deadline);
    prepare(copies, budget.search_edges / 4);
    copies.raise_by_potentials(rounds, its_share(), gap);
  }
  if (serves_all(instance) && !is_light && goes_on()) raise_uniform_bound(instance, core, is_strong, deadline, gap);
}

}  // namespace treeroute
