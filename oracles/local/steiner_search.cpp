#include "local/steiner_search.hpp"

#include <algorithm>

#include "common/path.hpp"
#include "exact/subset_search.hpp"
#include "local/tuning.hpp"
#include "model/gap.hpp"
#include "reduce/reductions.hpp"
#include "reduce/tuning.hpp"
#include "steiner/finish.hpp"

namespace treeroute {
namespace {

/// The lightest distinct trees. A newcomer takes the place of the most similar tree that is no lighter.
void admit_to_pool(std::vector<WeighedTree>& pool, WeighedTree tree, std::size_t capacity) {
  if (tree.cost == kInfinity) return;
  std::sort(tree.edges.begin(), tree.edges.end());
  WeighedTree* closest = nullptr;
  std::size_t least = SIZE_MAX;
  std::vector<int> differing;
  for (WeighedTree& member : pool) {
    if (member.cost < tree.cost) continue;
    differing.clear();
    std::set_symmetric_difference(tree.edges.begin(), tree.edges.end(), member.edges.begin(), member.edges.end(),
                                  std::back_inserter(differing));
    if (differing.size() >= least) continue;
    least = differing.size();
    closest = &member;
  }
  if (pool.size() < capacity && least > 0) {
    pool.push_back(std::move(tree));
  } else if (closest != nullptr) {
    *closest = std::move(tree);
  }
}

}  // namespace

SteinerSearch::SteinerSearch(const Network& network, const std::vector<int>& terminals, std::vector<int> start,
                             std::uint64_t seed)
    : network_(network), kernel_(network, terminals), random_(seed) {
  best_.cost = network.weight_of(start);
  best_.edges = std::move(start);
  whole_ = network.has_whole_weights() && best_.cost < kMaxExactCost;
  proven_ = best_.cost == 0;
}

double SteinerSearch::limit() const {
  return (whole_ ? best_.cost - 1 : best_.cost * (1 - Gap::kTolerance / 100)) - kernel_.fixed_cost();
}

void SteinerSearch::offer(const WeighedTree& tree) {
  if (tree.cost > limit()) return;
  best_.edges = kernel_.expand(tree.edges);
  best_.cost = network_.weight_of(best_.edges);
  raise_bound(0);
}

void SteinerSearch::offer_edges(const std::vector<int>& edges) {
  const std::vector<int> tree = finish_tree(kernel_.network(), edges, kernel_.terminals());
  offer({tree, kernel_.network().weight_of(tree)});
}

void SteinerSearch::raise_bound(double bound) {
  const double total = bound + kernel_.fixed_cost();
  bound_ = std::min(best_.cost, std::max(bound_, whole_ ? std::ceil(total) : total * (1 - 1e-13)));
  proven_ = proven_ || bound > limit() || bound_ - kernel_.fixed_cost() > limit();
}

bool SteinerSearch::settle() {
  if (!kernel_.open()) {
    if (kernel_.connected()) offer({{}, 0});
    proven_ = true;
  }
  raise_bound(0);
  return !proven_;
}

void SteinerSearch::tighten(int patience, const Deadline& deadline) {
  if (!proven_) reduce_by_alternatives(kernel_, deadline);
  for (int idle = 0; settle() && idle < patience && !deadline.expired();) {
    const Network& network = kernel_.network();
    const int before = network.edge_count();
    std::vector<int> terminals = kernel_.terminals();
    random_.shuffle(terminals);
    const int root = terminals.front();
    const SteinerAscent ascent =
        steiner_ascent(network, terminals, root, deadline.share(kReductionTuning.ascent_share),
                       kReductionTuning.ascent_scans_an_edge * (before + kReductionTuning.spare_edges));
    raise_bound(ascent.bound);
    if (!proven_) offer(TreeMaker(network, terminals, random_, deadline).along(ascent, root));
    if (proven_ || deadline.expired()) return;
    if (reduce_by_ascent(kernel_, ascent, root, limit())) reduce_by_alternatives(kernel_, deadline);
    idle = kernel_.network().edge_count() < kReductionTuning.idle_ascent * before ? 0 : idle + 1;
  }
}

void SteinerSearch::enumerate(std::int64_t work, const Deadline& deadline) {
  if (!settle() || deadline.expired() || !subsets_fit(kernel_.network(), kernel_.terminals())) return;
  std::vector<int> terminals = kernel_.terminals();
  random_.shuffle(terminals);
  const SubsetOutcome outcome = search_subsets(kernel_.network(), terminals, limit(), work, deadline);
  if (outcome.edges) offer_edges(*outcome.edges);
  raise_bound(outcome.edges ? kInfinity : outcome.bound);
}

std::vector<int> SteinerSearch::recombine(const std::vector<const WeighedTree*>& parents, const Deadline& deadline) {
  std::vector<Fate> fates(kernel_.network().edge_count(), Fate::kDrop);
  for (const WeighedTree* parent : parents) {
    for (const int edge : parent->edges) fates[edge] = Fate::kKeep;
  }
  SteinerSearch inner(kernel_.network(), kernel_.terminals(), parents.front()->edges, random_.next());
  inner.kernel_.apply(fates);
  inner.tighten(1, deadline);
  return std::move(inner.best_.edges);
}

bool SteinerSearch::evolve(int patience, const Deadline& deadline) {
  if (!settle()) return false;
  const double before = best_.cost;
  // The more terminals, the more places a walk has to try before a new start is the better bet.
  const int walk_patience = std::clamp(static_cast<int>(kernel_.terminals().size()) / 2,
                                       kLocalTuning.least_walk_patience, kLocalTuning.most_walk_patience);
  TreeMaker maker(kernel_.network(), kernel_.terminals(), random_, deadline);
  int idle = 0;
  const auto going = [&] { return idle < patience && !proven_ && !deadline.expired(); };
  const auto merge_into = [&](WeighedTree& tree, std::vector<const WeighedTree*> others) {
    others.push_back(&tree);
    std::stable_sort(others.begin(), others.end(), [](auto* a, auto* b) { return a->cost < b->cost; });
    const std::vector<int> merged = recombine(others, deadline);
    if (kernel_.network().weight_of(merged) >= others.front()->cost) return false;
    tree = maker.polish(merged);
    return true;
  };
  const auto report = [&](const WeighedTree& tree) {
    if (tree.cost <= limit()) idle = 0;
    offer(tree);
  };

  // On a large graph a shaken tree is better in some places and worse in more, and only a merge can keep the former.
  // On a small or tangled one merges seldom gain, so they are tried as often as they have paid.
  double merge_rate = 1;
  std::vector<WeighedTree> pool;
  for (WeighedTree tree = maker.along(kernel_.project(best_.edges)); tree.cost < kInfinity;) {
    report(tree);
    for (int failures = 0; failures < walk_patience && going(); ++idle) {
      const double cost = tree.cost;
      WeighedTree next = maker.shaken(tree);
      if (next.cost <= cost) {
        tree = std::move(next);
      } else if (going() &&
                 random_.chance(kLocalTuning.least_merge_chance + kLocalTuning.merge_chance_a_gain * merge_rate)) {
        merge_rate += kLocalTuning.last_merge_weight * ((merge_into(tree, {&next}) ? 1 : 0) - merge_rate);
      }
      report(tree);
      failures = tree.cost < cost ? 0 : failures + 1;
    }
    if (!pool.empty() && going()) merge_into(tree, {&random_.pick(pool), &random_.pick(pool)});
    report(tree);
    admit_to_pool(pool, std::move(tree), kLocalTuning.pool_size);
    if (!going()) break;
    tree = random_.chance(kLocalTuning.fresh_chance) ? maker.fresh() : random_.pick(pool);
  }
  return best_.cost < before;
}

SteinerSearch begin_search(const SteinerQuery& query, Incumbent& start, const Deadline& deadline) {
  const Network& network = query.network();
  const std::vector<int>& terminals = query.terminal_ids();
  if (auto tree = path_tree(network, terminals, terminals.front(), start.deadline_sparing(0.3))) {
    start.offer(std::move(*tree));
  }
  if (start.deadline_sparing(kLocalTuning.sweeps_for_reductions).expired() && !deadline.expired()) {
    Random random(query.seed());
    start.offer(TreeMaker(network, terminals, random, deadline).polish(start.edges()).edges);
  }
  return {network, terminals, start.edges(), query.seed()};
}

}  // namespace treeroute
