#include "common/incumbent.hpp"
#include "search/breeding.hpp"
#include "search/narrowing.hpp"
#include "search/tuning.hpp"
#include "support/text.hpp"

namespace treeroute {
namespace {

class ExactOracle : public SteinerOracle {
 public:
  OracleInfo info() const override {
    return {"exact",
            1,
            "reductions, a flow relaxation, dynamic programming and branching; ratio 2 if stopped before the proof",
            {{"method", "auto", "what follows the relaxation: dp, lp (branch and bound), or auto for both"}}};
  }

  SteinerTree solve(const SteinerProblem& problem) const override {
    const SteinerQuery& query = SteinerQuery::of(problem);
    const std::string method = query.option("method");
    choose("method", method, {"auto", "dp", "lp"});
    Incumbent start(query);
    const Deadline deadline = start.deadline_sparing(1);
    SteinerSearch search = begin_search(query, start, deadline);
    search.tighten(kSearchTuning.reduction_patience, deadline.share(kSearchTuning.reduction_share));
    const bool tangled = suits_swaps(search);
    if (tangled) swap_nodes(search, kSearchTuning.first_patience, deadline.share(kSearchTuning.first_search_share));
    Methods methods;
    methods.subsets = method != "lp";
    methods.branching = method != "dp";
    const Deadline for_proof = deadline.share(kSearchTuning.proof_share);
    narrow(search, methods, for_proof);
    if (method == "dp" && !search.proven() && !for_proof.expired()) {
      search.enumerate(search.ascend(true, for_proof), kUnlimitedWork, for_proof);
    }
    const char* stop = for_proof.expired() ? "at the deadline, with no proof" : "too large for a proof";
    (tangled ? swap_nodes : breed)(search, kSearchTuning.last_patience, deadline);

    SteinerTree tree = SteinerQuery::answer(search.best().edges, search.proven() ? 1 : 2);
    tree.lower_bound = search.lower_bound();
    tree.details.emplace_back(search.proven() ? "proof" : "stopped", search.proven() ? search.proof() : stop);
    return tree;
  }
};

TREEROUTE_REGISTER_ORACLE(ExactOracle);

}  // namespace
}  // namespace treeroute
