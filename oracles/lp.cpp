#include "common/mehlhorn.hpp"
#include "lp/branch_and_cut.hpp"
#include "lp/guided_tree.hpp"
#include "relaxation/dual_ascent.hpp"
#include "steiner/query.hpp"

namespace treeroute {
namespace {

/// Where there is only the ascent, it leaves the rest of the time to the rounding.
constexpr double kAscentTimeShare = 0.8;

class LpOracle : public SteinerOracle {
 public:
  OracleInfo info() const override {
    return {"lp", 2, "the bidirected cut relaxation in GLPK, then rounding; never worse than Mehlhorn's tree"};
  }

  SteinerTree solve(const SteinerProblem& problem) const override {
    const SteinerQuery& query = SteinerQuery::of(problem);
    const Network& network = query.network();
    const Deadline& deadline = query.deadline();
    const CutProblem cuts = steiner_cut_problem(network, query.terminal_ids(), query.terminal_ids().front());

    std::vector<int> best = mehlhorn_tree(network, query.terminal_ids());
    std::string winner = "mehlhorn";
    Gap gap(network.has_whole_weights());
    gap.lower_cost(network.weight_of(best));
    const auto round = [&](const std::vector<double>& arc_values, const char* guide) {
      std::vector<int> edges = guided_tree(cuts, arc_values, deadline);
      if (edges.empty() || network.weight_of(edges) >= gap.cost()) return;
      best = std::move(edges);
      winner = guide;
      gap.lower_cost(network.weight_of(best));
    };

    std::string state = "cut short";
    if (!has_time_for(kSearchWork * network.edge_count(), deadline)) {
      state = "not started";
    } else if (CutProgram::fits(cuts, deadline)) {
      CutProgram program(cuts, shortest_paths(network, {cuts.root}), deadline, gap);
      round(program.saturated(), "dual ascent");
      SearchHooks hooks;
      hooks.round = [&](bool /*whole*/) { round(program.lp().values(), "lp rounding"); };
      if (run_cutting_planes(program, hooks, deadline)) state = "converged";
    } else {
      state = "too large";
      SteinerAscent ascent = steiner_ascent(network, query.terminal_ids(), cuts.root, deadline.share(kAscentTimeShare));
      gap.raise_bound(ascent.bound);
      for (double& cost : ascent.reduced_costs) cost = cost == 0 ? 1 : 0;
      if (ascent.complete) round(ascent.reduced_costs, "dual ascent");
    }

    SteinerTree tree = SteinerQuery::answer(best, 2);
    tree.lower_bound = gap.bound();
    tree.details = {{"lp", state}, {"tree", winner}};
    return tree;
  }
};

TREEROUTE_REGISTER_ORACLE(LpOracle);

}  // namespace
}  // namespace treeroute
