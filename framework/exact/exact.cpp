#include "exact/exact.hpp"

#include <fmt/format.h>

#include <numeric>

#include "bounds/bounds.hpp"
#include "exact/flow_routes.hpp"
#include "exact/radial_search.hpp"
#include "exact/route_model.hpp"
#include "exact/tuning.hpp"
#include "improve/common/excess.hpp"
#include "lp/branch_and_cut.hpp"
#include "lp/guided_tree.hpp"
#include "support/pacer.hpp"

namespace treeroute {
namespace {

constexpr const char* kFallback = ": the heuristic's solution stands, with the strong bound";

class ExactSolver {
 public:
  ExactSolver(const Instance& instance, double start_cost, Gap& gap)
      : instance_(instance), problem_(cut_problem(instance)), gap_(gap), best_cost_(start_cost) {}

  /// Why the model cannot be built, or nothing.
  std::string obstacle(const Deadline& deadline) const {
    if (!instance_.rules.tariff.counts_copies()) return "the exact model does not take trench or cable prices";
    if (!CutProgram::fits(problem_) || (instance_.rules.disjoint && !is_one_tree()))
      return "the instance is too large for the exact model";
    if (!relaxation_is_exact() && RouteModel::size(instance_) > kExactTuning.most_columns) {
      return fmt::format("the exact model is too large, with {} variables against a limit of {}",
                         RouteModel::size(instance_), kExactTuning.most_columns);
    }
    return CutProgram::fits(problem_, deadline) ? "" : "the exact model is too large to build within the time limit";
  }

  ExactResult solve(const ShortestPaths& from_sink, const Deadline& deadline) {
    if (problem_.most_copies() > 1)
      raise_ascent_bound(problem_, from_sink, deadline.share(kExactTuning.ascent_share), gap_);
    if (gap_.closed()) return {};
    CutProgram program(problem_, from_sink, deadline, gap_);
    if (is_one_tree()) offer_tree(program.saturated(), deadline);

    SearchHooks hooks;
    hooks.round = [&](bool whole) {
      if (is_one_tree()) {
        offer_tree(program.lp().values(), deadline);
      } else if (whole && instance_.rules.unit == LoadUnit::kDemand) {
        offer(flow_routes(instance_, program.lp().values()));
      }
    };
    // The relaxation is far smaller than the full model and often closes the gap alone, so it goes first.
    const bool routes_follow = !relaxation_is_exact();
    branch_and_cut(program, hooks, program.lp().column_count(),
                   routes_follow ? deadline.share(kExactTuning.relaxation_share) : deadline);
    if (routes_follow && !gap_.closed() &&
        has_time_for(kBuildWork * static_cast<double>(RouteModel::size(instance_)), deadline)) {
      RouteModel model(instance_, program);
      hooks.separate = [&] { return model.separate(deadline); };
      hooks.round = [&](bool whole) {
        if (whole) offer(model.routes());
      };
      branch_and_cut(program, hooks, model.copy_columns(), deadline);
    }
    return std::move(result_);
  }

 private:
  /// True if one copy of any Steiner tree carries everything, as one route or as paths.
  bool is_one_tree() const {
    const Rules& rules = instance_.rules;
    return problem_.total_demand() <= (rules.unit == LoadUnit::kTrees ? rules.route_capacity : rules.copy_capacity);
  }

  bool relaxation_is_exact() const {
    const Amount demand = instance_.terminals.front().demand;
    const auto is_equal = [&](const Terminal& terminal) { return terminal.demand == demand; };
    return is_one_tree() || (instance_.rules.unit == LoadUnit::kDemand &&
                             instance_.rules.copy_capacity % std::max<Amount>(demand, 1) == 0 &&
                             std::all_of(instance_.terminals.begin(), instance_.terminals.end(), is_equal));
  }

  void offer_tree(const std::vector<double>& arc_values, const Deadline& deadline) {
    const std::vector<int> edges = guided_tree(problem_, arc_values, deadline);
    if (edges.empty() || problem_.network.weight_of(edges) >= best_cost_) return;
    Route route{std::vector<int>(instance_.terminals.size()), edges};
    std::iota(route.terminals.begin(), route.terminals.end(), 0);
    const Design tree = design_from_routes(instance_, {route});
    if (instance_.rules.unit == LoadUnit::kTrees) {
      offer(tree);
      return;
    }
    Design paths(instance_.sink);
    for (int link = Design::kRoot + 1; link < tree.link_count(); ++link) {
      paths.add_link(tree.link(link).node, tree.link(link).edge, tree.link(link).next);
    }
    for (const Stop& stop : tree.stops(0)) {
      paths.add_stop(stop.terminal, stop.link);
      paths.end_route();
    }
    offer(std::move(paths));
  }

  void offer(const std::vector<Route>& routes) {
    if (!routes.empty()) offer(design_from_routes(instance_, routes));
  }

  void offer(Design design) {
    const double cost = install(instance_, design).cost;
    if (cost >= best_cost_) return;
    best_cost_ = cost;
    result_.design = std::move(design);
    gap_.lower_cost(cost);
  }

  const Instance& instance_;
  const CutProblem problem_;
  Gap& gap_;
  double best_cost_;
  ExactResult result_;
};

}  // namespace

ExactResult solve_exactly(const Instance& instance, const ShortestPaths& from_sink, const Design& start,
                          const Deadline& deadline, Gap& gap) {
  const CostedDesign known = checked(instance, start);
  gap.lower_cost(known.cost());
  if (gap.closed() || deadline.expired()) return {};
  const Deadline nearly_over = deadline.share(kExactTuning.early_end_share);
  const auto explained = [&](ExactResult result) {
    if (!gap.closed() && !nearly_over.expired())
      result.note = "the exact search ended early with no proof: the model is too large or too fine for the LP solver";
    return result;
  };
  if (auto radial = search_radial(instance, from_sink, known.installation, RadialAim::kOptimum, deadline, gap))
    return explained(std::move(*radial));
  if (instance.has_planning_terms() || instance.rules.tariff.laying() == Tariff::Laying::kOneCable ||
      known.excess > 0) {
    raise_planning_bound(instance, PlanningEffort::kStrong, deadline, gap);
    if (gap.closed()) return {};
    return {std::nullopt, std::string(instance.rules.disjoint ? "the instance is too large for the exact model"
                                                              : "the exact model takes these terms only for cmst") +
                              kFallback};
  }
  ExactSolver solver(instance, known.cost(), gap);
  const std::string obstacle = solver.obstacle(deadline);
  if (obstacle.empty()) return explained(solver.solve(from_sink, deadline));
  raise_strong_bound(instance, from_sink, known.installation, deadline, gap);
  if (gap.closed()) return {};
  return {std::nullopt, obstacle + kFallback};
}

}  // namespace treeroute
