#include "bounds/bounds.hpp"
#include "bounds/dual_ascent.hpp"
#include "bounds/pacing.hpp"
#include "bounds/potentials/distance_potentials.hpp"
#include "bounds/potentials/potential_search.hpp"
#include "cover/approx_ctr.hpp"

namespace treeroute {
namespace {

/// The arcs that the ascents may scan together. A network with more arcs gets one scan of each.
constexpr std::int64_t kQuickAscentWork = 4'000'000;
/// Beyond this many edges, that work cannot make up for the set-up of an ascent on top of the level sets.
constexpr int kMostEdgesToCombine = 300'000;
/// The rounds of the potential search times the edges. Too few rounds gain nothing over the ascents.
constexpr int kQuickPotentialWork = 10'000;
constexpr int kFewestPotentialRounds = 4;
constexpr int kMostPotentialRounds = 10;

/// The level sets, and then a short ascent where it has a chance to beat them: it gains less than a tree weighs.
void raise_large_bound(const CutProblem& problem, const Ticks& ticks, const ShortestPaths& from_sink,
                       const Deadline& deadline, Gap& gap) {
  const double levels = problem.most_copies() == 1 ? 0 : distance_level_bound(problem, ticks, from_sink, deadline);
  gap.raise_bound(levels);
  if (levels > 0 && shortest_paths_weight(problem, from_sink, deadline) <= levels) return;
  if (!has_time_for(problem.network, kSweepSecondsAnEdge, deadline)) return;
  DualAscent ascent(problem, ticks);
  ascent.run(std::max(kQuickAscentWork, 2 * std::int64_t{problem.network.edge_count()}), deadline);
  gap.raise_bound(ascent.bound());
}

}  // namespace

void raise_quick_bound(const Instance& instance, const ShortestPaths& from_sink, const Deadline& deadline, Gap& gap) {
  const Network& network = *instance.network;
  // Each distance is a sum of fewer terms than there are nodes.
  const Cable& bulk = instance.rules.tariff.bulk_cable();
  const double least_price =
      bulk.cost * (static_cast<double>(instance.rules.copy_capacity) / static_cast<double>(bulk.capacity));
  gap.raise_bound(least_price * distance_term(instance, from_sink) * (1 - 0x1p-52 * (network.node_count() + 8)));
  if (!instance.rules.tariff.counts_copies()) return;
  const auto is_free = [&](const Terminal& terminal) { return from_sink[terminal.node].distance == 0; };
  if (deadline.expired() || std::all_of(instance.terminals.begin(), instance.terminals.end(), is_free)) return;
  const CutProblem problem = cut_problem(instance);
  const Ticks ticks(problem, from_sink);
  if (network.edge_count() > kMostEdgesToCombine) {
    raise_large_bound(problem, ticks, from_sink, deadline, gap);
    return;
  }
  ascend_from_distances(problem, ticks, from_sink, kQuickAscentWork, deadline, gap);
  const int rounds = std::min(kMostPotentialRounds, kQuickPotentialWork / network.edge_count());
  if (rounds < kFewestPotentialRounds) return;
  // A gap of its own keeps the number of rounds independent of other threads.
  Gap own(gap.has_whole_costs());
  search_potentials(problem, ticks, rounds, deadline, own);
  gap.raise_bound(own.bound());
}

}  // namespace treeroute
