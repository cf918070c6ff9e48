#include "search/breeding.hpp"

#include <algorithm>

#include "local/node_search.hpp"
#include "search/narrowing.hpp"
#include "search/tuning.hpp"
#include "support/parallel.hpp"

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

/// One thread's walks from local optimum to local optimum. It only reads the kernel and the pool.
class Walker {
 public:
  Walker(const Kernel& kernel, const std::vector<WeighedTree>& pool, const WeighedTree& start, std::uint64_t seed)
      : kernel_(kernel), pool_(pool), random_(seed), tree_(start) {}

  const WeighedTree& tree() const { return tree_; }
  bool ended() const { return ended_; }

  /// Tries so many trees, or fewer if the walk ends. The next call then starts another.
  int advance(int steps, const Deadline& deadline) {
    TreeMaker maker(kernel_.network(), kernel_.terminals(), random_, deadline);
    if (std::exchange(ended_, false)) {
      WeighedTree start = random_.chance(kSearchTuning.fresh_chance) ? maker.fresh() : random_.pick(pool_);
      if (start.cost < kInfinity) tree_ = std::move(start);
      failures_ = 0;
    }
    // The more terminals, the more places a walk has to try before a new start is the better bet.
    const int patience = std::clamp(static_cast<int>(kernel_.terminals().size()) / 2, kSearchTuning.least_walk_patience,
                                    kSearchTuning.most_walk_patience);
    int step = 0;
    for (; step < steps && failures_ < patience && !deadline.expired(); ++step) {
      const double cost = tree_.cost;
      WeighedTree next = maker.shaken(tree_);
      // On a large graph a shaken tree is better in some places and worse in more, and only a merge can keep the
      // former. On a small or tangled one merges seldom gain, so they are tried as often as they have paid.
      if (next.cost <= cost) {
        tree_ = std::move(next);
      } else if (random_.chance(kSearchTuning.least_merge_chance + kSearchTuning.merge_chance_a_gain * merge_rate_)) {
        const bool gained = recombine(kernel_, tree_, {&next}, random_, deadline);
        merge_rate_ += kSearchTuning.last_merge_weight * ((gained ? 1 : 0) - merge_rate_);
      }
      failures_ = tree_.cost < cost ? 0 : failures_ + 1;
    }
    ended_ = failures_ >= patience;
    if (ended_) recombine(kernel_, tree_, {&random_.pick(pool_), &random_.pick(pool_)}, random_, deadline);
    return step;
  }

 private:
  const Kernel& kernel_;
  const std::vector<WeighedTree>& pool_;
  Random random_;
  WeighedTree tree_;
  int failures_ = 0;
  bool ended_ = false;
  double merge_rate_ = 1;
};

}  // namespace

bool breed(SteinerSearch& search, int patience, const Deadline& deadline) {
  if (search.proven() || deadline.expired()) return false;
  const double before = search.best().cost;
  WeighedTree champion = search.best_in_kernel(deadline);
  if (champion.cost == kInfinity) return false;
  search.offer(champion);
  std::vector<WeighedTree> pool;
  admit_to_pool(pool, champion, kSearchTuning.pool_size);
  std::vector<Walker> walkers;
  walkers.reserve(search.threads());
  for (int thread = 0; thread < search.threads(); ++thread) {
    walkers.emplace_back(search.kernel(), pool, champion, search.random().next());
  }
  std::vector<int> tried(walkers.size());
  std::vector<double> costs(walkers.size());
  for (std::int64_t idle = 0; idle < patience && !search.proven() && !deadline.expired();) {
    run_in_parallel(search.threads(), [&](int thread) {
      costs[thread] = walkers[thread].tree().cost;
      tried[thread] = walkers[thread].advance(std::min(patience, kSearchTuning.trees_a_generation), deadline);
    });
    std::vector<const WeighedTree*> improved;
    for (std::size_t thread = 0; thread < walkers.size(); ++thread) {
      const Walker& walker = walkers[thread];
      if (walker.tree().cost < costs[thread]) improved.push_back(&walker.tree());
      if (walker.tree().cost < champion.cost && walker.tree().cost >= costs[thread]) champion = walker.tree();
      if (walker.ended()) admit_to_pool(pool, walker.tree(), kSearchTuning.pool_size);
    }
    if (!improved.empty() && recombine(search.kernel(), champion, improved, search.random(), deadline)) {
      admit_to_pool(pool, champion, kSearchTuning.pool_size);
    }
    idle = search.offer(champion) ? 0 : idle + *std::max_element(tried.begin(), tried.end());
  }
  return search.best().cost < before;
}

bool suits_swaps(const SteinerSearch& search) {
  if (search.proven()) return false;
  const Kernel& kernel = search.kernel();
  const WeighedTree tree{kernel.project(search.best().edges), search.best().cost - kernel.fixed_cost()};
  return is_tangled(kernel, tree, search.lower_bound() - kernel.fixed_cost());
}

bool swap_nodes(SteinerSearch& search, int patience, const Deadline& deadline) {
  if (search.proven() || deadline.expired()) return false;
  const double before = search.best().cost;
  const Network& network = search.kernel().network();
  WeighedTree champion = search.best_in_kernel(deadline);
  if (champion.cost == kInfinity) return false;
  search.offer(champion);
  std::vector<NodeSearch> swappers;
  swappers.reserve(search.threads());
  for (int thread = 0; thread < search.threads(); ++thread) {
    swappers.emplace_back(network, search.kernel().terminals(), champion.edges, search.random().next());
  }
  const std::int64_t work =
      std::min<std::int64_t>(kSearchTuning.most_swap_work, kSearchTuning.swap_work_an_edge * network.edge_count());
  std::vector<WeighedTree> found(swappers.size());
  for (int idle = 0; idle < patience && !search.proven() && !deadline.expired(); ++idle) {
    run_in_parallel(search.threads(), [&](int thread) { found[thread] = swappers[thread].advance(work, deadline); });
    for (const WeighedTree& tree : found) {
      if (search.offer(tree)) idle = -1;
    }
  }
  return search.best().cost < before;
}

}  // namespace treeroute
