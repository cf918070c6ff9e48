#include "exact/radial_search.hpp"

#include <treeroute/error.hpp>

#include "bounds/bounds.hpp"
#include "exact/tuning.hpp"
#include "lp/radial/radial_program.hpp"
#include "lp/solver/tuning.hpp"
#include "model/routes.hpp"
#include "support/pacer.hpp"

namespace treeroute {
namespace {

/// Such an instance is one of Steiner trees, for which the cut relaxation has more tools.
bool is_plain_tree(const Instance& instance) {
  Amount demand = 0;
  for (const Terminal& terminal : instance.terminals) demand += terminal.demand;
  return !instance.has_planning_terms() && instance.rules.tariff.counts_copies() &&
         demand <= instance.rules.route_capacity;
}

}  // namespace

std::optional<ExactResult> search_radial(const Instance& instance, const ShortestPaths& from_sink,
                                         const Installation& known, RadialAim aim, const Deadline& deadline, Gap& gap) {
  const int nodes = instance.network->node_count();
  if (!instance.rules.disjoint || instance.terminals.empty() || is_plain_tree(instance) ||
      nodes > (aim == RadialAim::kBound ? kExactTuning.most_nodes_with_single_loads : kLpTuning.most_nodes) ||
      !has_time_for(kBuildWork * instance.network->edge_count(), deadline))
    return std::nullopt;
  const std::optional<LoadColumns> columns = LoadColumns::of(instance);
  if (!columns) return std::nullopt;
  if (nodes >
      (columns->has_single_loads() ? kExactTuning.most_nodes_with_single_loads : kExactTuning.most_nodes_with_ranges)) {
    const Deadline share = deadline.share(kExactTuning.ascent_share);
    if (instance.has_planning_terms() || instance.rules.tariff.laying() == Tariff::Laying::kOneCable) {
      raise_planning_bound(instance, PlanningEffort::kStrong, share, gap);
    } else {
      raise_strong_bound(instance, from_sink, known, share, gap);
    }
  }
  ExactResult result;
  if (gap.closed() || !has_time_for(kSearchWork * columns->count(), deadline)) return result;

  const auto keep = [&](Design design) {
    const double cost = install(instance, design).cost;
    if (cost >= gap.cost()) return;
    result.design = std::move(design);
    gap.lower_cost(cost);
  };
  RadialProgram program(*columns, gap);
  program.search(aim == RadialAim::kOptimum ? std::function<void(Design)>(keep) : nullptr, deadline);
  if (program.has_proven_infeasible()) {
    throw InfeasibleError(instance.site && instance.site->no_crossings
                              ? "branch and cut proves that no design without crossings keeps all capacities and limits"
                              : "branch and cut proves that no design keeps all capacities and limits");
  }
  return result;
}

}  // namespace treeroute
