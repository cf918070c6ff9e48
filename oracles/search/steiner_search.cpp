#include "search/steiner_search.hpp"

#include <cmath>
#include <tuple>

#include "common/path.hpp"
#include "exact/subset_search.hpp"
#include "model/gap.hpp"
#include "reduce/reductions.hpp"
#include "search/tuning.hpp"
#include "steiner/finish.hpp"

namespace treeroute {

SteinerSearch::SteinerSearch(Kernel kernel, double limit, std::uint64_t seed, int threads)
    : kernel_(std::move(kernel)),
      random_(seed),
      threads_(threads),
      limit_(limit),
      whole_(kernel_.original().has_whole_weights() && limit < kMaxExactCost) {
  settle();
}

SteinerSearch::SteinerSearch(const Network& network, const std::vector<int>& terminals, std::vector<int> start,
                             std::uint64_t seed, int threads)
    : SteinerSearch(Kernel(network, terminals), network.weight_of(start), seed, threads) {
  take_best(std::move(start));
}

void SteinerSearch::take_best(std::vector<int> tree) {
  best_.cost = kernel_.original().weight_of(tree);
  best_.edges = std::move(tree);
  limit_ = whole_ || best_.cost == 0 ? best_.cost - 1 : best_.cost * (1 - Gap::kTolerance / 100);
  raise_bound(0, "reductions");
}

bool SteinerSearch::offer(const WeighedTree& tree) {
  if (tree.cost > limit() || tree.cost == kInfinity) return false;
  take_best(kernel_.expand(tree.edges));
  return true;
}

bool SteinerSearch::offer_edges(const std::vector<int>& edges) {
  const std::vector<int> tree = finish_tree(kernel_.network(), edges, kernel_.terminals());
  return offer({tree, kernel_.network().weight_of(tree)});
}

void SteinerSearch::raise_bound(double bound, const char* method) {
  if (proven()) return;
  const double total = bound + kernel_.fixed_cost();
  const double rounded = whole_ ? std::ceil(total) : total * (1 - 1e-13);
  if (rounded > bound_) std::tie(bound_, bound_method_) = std::tie(rounded, method);
  if (bound_ > limit_ || bound_ == kInfinity) proof_ = bound_method_;
}

void SteinerSearch::settle() {
  if (kernel_.connected() && !kernel_.open()) offer({{}, 0});
  raise_bound(kernel_.open() ? 0 : kInfinity, "reductions");
}

CutDual SteinerSearch::ascend(bool with_potentials, const Deadline& deadline) {
  std::vector<int> terminals = kernel_.terminals();
  random_.shuffle(terminals);
  CutDual dual =
      treeroute::ascend(kernel_.network(), terminals, with_potentials, deadline.share(kSearchTuning.ascent_share));
  raise_bound(dual.bound, "reductions");
  return dual;
}

void SteinerSearch::reduce(const Verdict& verdict, const Deadline& deadline) {
  if (proven() || deadline.expired() || (reduced_ && verdict.empty())) return;
  kernel_.apply(verdict);
  reduce_by_alternatives(kernel_, deadline);
  reduced_ = !deadline.expired();
  settle();
}

void SteinerSearch::tighten(int patience, const Deadline& deadline) {
  reduce(Verdict(kernel_.network()), deadline);
  for (int idle = 0; !proven() && idle < patience && !deadline.expired();) {
    const int before = kernel_.network().edge_count();
    const CutDual dual = ascend(false, deadline);
    if (!proven()) offer(maker(deadline).along(dual, dual.root()));
    if (proven() || deadline.expired()) return;
    Verdict verdict(kernel_.network());
    drop_by_dual(kernel_.network(), dual, limit(), verdict);
    reduce(verdict, deadline);
    idle = kernel_.network().edge_count() < kSearchTuning.idle_ascent * before ? 0 : idle + 1;
  }
}

void SteinerSearch::enumerate(const CutDual& dual, std::int64_t work, const Deadline& deadline) {
  if (proven() || deadline.expired() || dual.lists.empty() || dual.lists.size() > TerminalSet::kCapacity) return;
  const SubsetOutcome outcome = search_subsets(kernel_.network(), dual, limit(), work, threads_, deadline);
  if (outcome.edges) offer_edges(*outcome.edges);
  if (outcome.finished) raise_bound(kInfinity, "dynamic programming");
}

SteinerSearch begin_search(const SteinerQuery& query, Incumbent& start, const Deadline& deadline) {
  const Network& network = query.network();
  const std::vector<int>& terminals = query.terminal_ids();
  if (auto tree = path_tree(network, terminals, terminals.front(), start.deadline_sparing(0.3))) {
    start.offer(std::move(*tree));
  }
  if (start.deadline_sparing(kSearchTuning.sweeps_for_reductions).expired() && !deadline.expired()) {
    Random random(query.seed());
    start.offer(TreeMaker(network, terminals, random, deadline).polish(start.edges()).edges);
  }
  return {network, terminals, start.edges(), query.seed(), query.threads()};
}

}  // namespace treeroute
