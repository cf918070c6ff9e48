#include "common/incumbent.hpp"
#include "common/options.hpp"
#include "local/steiner_search.hpp"
#include "local/tuning.hpp"

namespace treeroute {
namespace {

class LocalOracle : public SteinerOracle {
 public:
  OracleInfo info() const override {
    return {"local",
            2,
            "reductions, many starts, Uchoa and Werneck's local search, and recombination",
            {{"patience", "1000", "stop after this many trees in a row bring no gain"}}};
  }

  SteinerTree solve(const SteinerProblem& problem) const override {
    const SteinerQuery& query = SteinerQuery::of(problem);
    const int patience = number_option(query, "patience", 0, 1000000000);
    Incumbent start(query);
    const Deadline deadline = start.deadline_sparing(1);
    SteinerSearch search = begin_search(query, start, deadline);
    search.tighten(kLocalTuning.reduction_patience, deadline.share(kLocalTuning.reduction_share));
    search.enumerate(kLocalTuning.brief_subset_work, deadline.share(kLocalTuning.brief_subset_share));
    if (search.evolve(std::min(patience, kLocalTuning.first_patience), deadline.share(kLocalTuning.first_search_share)))
      search.tighten(kLocalTuning.reduction_patience, deadline.share(kLocalTuning.second_reduction_share));
    if (search.evolve(patience, deadline)) search.tighten(kLocalTuning.reduction_patience, deadline);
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
