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
    search.tighten(kSearchTuning.reduction_patience, deadline.share(kSearchTuning.reduction_share));
    if (suits_swaps(search)) {
      breed(search, std::min(patience, kSearchTuning.first_patience), deadline.share(kSearchTuning.first_search_share));
      swap_nodes(search, patience, deadline);
    } else {
      narrow(search, Methods(), deadline.share(kSearchTuning.narrowing_share));
      if (breed(search, patience, deadline)) narrow(search, Methods(), deadline);
    }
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
