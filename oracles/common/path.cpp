#include "common/path.hpp"

#include "common/incumbent.hpp"
#include "common/options.hpp"
#include "relaxation/arc_searches.hpp"
#include "steiner/finish.hpp"
#include "support/random.hpp"

namespace treeroute {

std::optional<std::vector<int>> path_tree(const Network& network, const std::vector<int>& terminals, int start,
                                          const Deadline& deadline) {
  auto edges =
      grow_arborescence(network, terminals, start, deadline, [](int /*arc*/, double weight) { return weight; });
  if (!edges) return std::nullopt;
  for (int& arc : *edges) arc /= 2;
  return finish_tree(network, *edges, terminals);
}

namespace {

class PathOracle : public SteinerOracle {
 public:
  OracleInfo info() const override {
    return {"path",
            2,
            "Takahashi and Matsuyama: grow one tree by shortest paths to the nearest terminal",
            {{"starts", "1", "the number of terminals to grow a tree from, the sink first"}}};
  }

  SteinerTree solve(const SteinerProblem& problem) const override {
    const SteinerQuery& query = SteinerQuery::of(problem);
    const std::size_t count = number_option(query, "starts", 1, 1000000);
    std::vector<int> starts(query.terminal_ids().begin() + 1, query.terminal_ids().end());
    Random(query.seed()).shuffle(starts);
    starts.insert(starts.begin(), query.terminal_ids().front());
    starts.resize(std::min(count, starts.size()));

    Incumbent best(query);
    const Deadline deadline = best.deadline_sparing(0.3);
    for (const int start : starts) {
      auto tree = path_tree(query.network(), query.terminal_ids(), start, deadline);
      if (!tree) return best.answer_cut_short();
      best.offer(std::move(*tree));
    }
    return best.answer(2);
  }
};

TREEROUTE_REGISTER_ORACLE(PathOracle);

}  // namespace
}  // namespace treeroute
