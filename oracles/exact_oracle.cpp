#include <cmath>

#include "common/incumbent.hpp"
#include "exact/exact.hpp"
#include "exact/proof_tuning.hpp"
#include "local/steiner_search.hpp"
#include "local/tuning.hpp"
#include "model/routes.hpp"
#include "support/text.hpp"

namespace treeroute {
namespace {

void try_branch_and_cut(SteinerSearch& search, const Deadline& deadline) {
  if (deadline.expired()) return;
  const Network& network = search.kernel().network();
  const std::vector<int>& terminals = search.kernel().terminals();
  Instance instance;
  instance.network = {std::shared_ptr<const Network>(), &network};
  instance.names = std::make_shared<NodeNames>(NodeNames::numbered(network.node_count()));
  instance.sink = terminals.front();
  Route start{{}, mehlhorn_tree(network, terminals)};
  for (std::size_t index = 1; index < terminals.size(); ++index) {
    start.terminals.push_back(instance.terminal_count());
    instance.terminals.push_back({terminals[index], 1});
  }
  // The best tree may no longer be in the kernel, but its weight still cuts off the search.
  Gap gap(network.has_whole_weights());
  gap.lower_cost(network.has_whole_weights() ? std::floor(search.limit()) + 1 : search.limit());
  const Design design = design_from_routes(instance, {start});
  const ExactResult result = solve_exactly(instance, shortest_paths(network, {instance.sink}), design, deadline, gap);
  std::vector<int> edges;
  for (const InstalledEdge& used : install(instance, result.design.value_or(design)).edges) edges.push_back(used.edge);
  search.offer_edges(edges);
  search.raise_bound(gap.closed() ? kInfinity : gap.bound());
}

class ExactOracle : public SteinerOracle {
 public:
  OracleInfo info() const override {
    return {"exact",
            1,
            "reductions, then dynamic programming or branch and cut; ratio 2 if stopped before the proof",
            {{"method", "auto", "after the reductions: dp, lp (branch and cut), or auto for both in turn"}}};
  }

  SteinerTree solve(const SteinerProblem& problem) const override {
    const SteinerQuery& query = SteinerQuery::of(problem);
    const std::string method = query.option("method");
    choose("method", method, {"auto", "dp", "lp"});
    Incumbent start(query);
    const Deadline deadline = start.deadline_sparing(1);
    SteinerSearch search = begin_search(query, start, deadline);
    std::string proof = "reductions";
    const auto step = [&](const char* name, const auto& action) {
      if (search.proven()) return;
      proof = name;
      action();
    };
    const auto subsets = [&](std::int64_t work, double share) {
      if (method == "lp") return;
      step("dynamic programming", [&] { search.enumerate(work, deadline.share(share)); });
    };
    search.tighten(kLocalTuning.reduction_patience, deadline.share(kLocalTuning.reduction_share));
    subsets(kLocalTuning.brief_subset_work, kLocalTuning.brief_subset_share);
    step("reductions", [&] {
      search.evolve(kProofTuning.search_patience, deadline.share(kProofTuning.preparation_share));
      search.tighten(kProofTuning.reduction_patience, deadline.share(kProofTuning.preparation_share));
    });
    if (method == "dp") subsets(kUnlimitedWork, 1);
    if (method == "auto") subsets(kProofTuning.subset_work, kProofTuning.subset_share);
    if (method != "dp") step("branch and cut", [&] { try_branch_and_cut(search, deadline); });
    const char* stop = deadline.expired() ? "at the deadline, with no proof" : "too large for a proof";
    step("reductions", [&] { search.evolve(kProofTuning.last_patience, deadline); });

    SteinerTree tree = SteinerQuery::answer(search.best().edges, search.proven() ? 1 : 2);
    tree.lower_bound = search.lower_bound();
    tree.details.emplace_back(search.proven() ? "proof" : "stopped", search.proven() ? proof : stop);
    return tree;
  }
};

TREEROUTE_REGISTER_ORACLE(ExactOracle);

}  // namespace
}  // namespace treeroute
