#include "common/incumbent.hpp"
#include "common/options.hpp"
#include "search/breeding.hpp"
#include "search/narrowing.hpp"
#include "search/tuning.hpp"

namespace treeroute {
namespace {

class LocalOracle : public SteinerOracle {
 public:
  OracleInfo info() const override {
    return {"local",
            2,
            "reductions, trees guided by a flow relaxation, local search and recombination",
            {{"patience", "1000", "stop after this many trees in a row bring no gain"}}};
  }

  SteinerTree solve(const SteinerProblem& problem) const override {
    const SteinerQuery& query = SteinerQuery::of(problem);
    const int patience = number_option(query, "patience", 0, 1000000000);
    Incumbent start(query);
    const Deadline deadline = start.deadline_sparing(1);
    SteinerSearch search = begin_search(query, start, deadline);
    const Deadline for_reductions = deadline.share(kSearchTuning.reduction_share);
    search.tighten(kSearchTuning.reduction_patience, for_reductions);
    const bool tangled = suits_swaps(search);
    // Where even the reductions lack time, the relaxation would get nowhere.
    if (!for_reductions.expired()) {
      narrow(search, Methods(),
             deadline.share(tangled ? kSearchTuning.first_search_share : kSearchTuning.narrowing_share));
    }
    if ((tangled ? swap_nodes : breed)(search, patience, deadline)) narrow(search, Methods(), deadline);
    SteinerTree tree = SteinerQuery::answer(search.best().edges, search.proven() ? 1 : 2);
    tree.lower_bound = search.lower_bound();
    const char* end = deadline.expired() ? "at the deadline" : "for want of progress";
    tree.details = {{"stopped", search.proven() ? "with a proof of optimality" : end}};
    return tree;
  }
};

TREEROUTE_REGISTER_ORACLE(LocalOracle);

}  // namespace
}  // namespace treeroute
