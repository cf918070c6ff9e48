#include "search/narrowing.hpp"

#include <algorithm>
#include <cmath>

#include "reduce/blocks.hpp"
#include "search/branching.hpp"
#include "search/tuning.hpp"
#include "support/parallel.hpp"

namespace treeroute {
namespace {

/// Solves each block but the largest by itself, and fixes its tree if that is proven.
void solve_small_blocks(SteinerSearch& search, const Methods& methods, const Deadline& deadline) {
  if (search.proven() || deadline.expired()) return;
  const Network& network = search.kernel().network();
  const std::vector<int>& terminals = search.kernel().terminals();
  const std::vector<Block> blocks = split_at_cut_nodes(network, terminals, mehlhorn_tree(network, terminals));
  const std::uint64_t seed = search.random().next();
  Verdict verdict(network);
  for_each_in_parallel(search.threads(), static_cast<int>(blocks.size()), [&](int index) {
    const Block& block = blocks[index];
    std::vector<int> tree = block.tree;
    if (!block.terminals.empty() && block.edges.size() > 1) {
      if (index == 0 || deadline.expired()) return;
      const Network part(block.node_count, block.edges);
      SteinerSearch inner(part, block.terminals, block.tree, seed + index);
      narrow(inner, methods, deadline);
      if (!inner.proven()) return;
      tree = inner.best().edges;
    }
    for (const int edge : block.origins) verdict.fates[edge] = Fate::kDrop;
    for (const int edge : tree) verdict.fates[block.origins[edge]] = Fate::kFix;
  });
  search.reduce(verdict, deadline);
}

/// True if dynamic programming is quick even if it prunes nothing.
bool subsets_are_few(const Kernel& kernel) {
  const double meetings = std::pow(3, kernel.terminals().size() - 1) * kernel.network().node_count();
  return meetings < kSearchTuning.most_unpruned_meetings;
}

}  // namespace

void narrow(SteinerSearch& search, const Methods& methods, const Deadline& deadline) {
  for (;;) {
    search.tighten(1, deadline);
    solve_small_blocks(search, methods, deadline);
    std::optional<RelaxedKernel> relaxed = RelaxedKernel::start(search, methods, deadline);
    if (!relaxed) return;
    relaxed->advance(search, methods, relaxed->tangled() ? kSearchTuning.tangled_patience : kSearchTuning.patience,
                     deadline);
    if (search.proven() || deadline.expired()) return;
    const bool idle = relaxed->forks_left() > kSearchTuning.idle_forks;
    if (idle && methods.branching) {
      if (methods.subsets && subsets_are_few(search.kernel()))
        search.enumerate(search.ascend(true, deadline), kUnlimitedWork, deadline);
      return branch(search, std::move(*relaxed), methods, deadline);
    }
    search.reduce(relaxed->verdict(), deadline);
    if (idle) return;
  }
}

bool recombine(const Kernel& kernel, WeighedTree& tree, const std::vector<const WeighedTree*>& others, Random& random,
               const Deadline& deadline) {
  const double before = tree.cost;
  Verdict verdict(kernel.network());
  std::fill(verdict.fates.begin(), verdict.fates.end(), Fate::kDrop);
  for (const int edge : tree.edges) verdict.fates[edge] = Fate::kKeep;
  for (const WeighedTree* other : others) {
    for (const int edge : other->edges) verdict.fates[edge] = Fate::kKeep;
    if (other->cost < tree.cost) tree = *other;
  }
  if (deadline.expired()) return tree.cost < before;
  SteinerSearch inner(kernel.network(), kernel.terminals(), tree.edges, random.next());
  inner.reduce(verdict, deadline);
  Methods methods;
  methods.recombination = false;
  narrow(inner, methods, deadline);
  if (inner.best().cost < tree.cost) {
    tree = TreeMaker(kernel.network(), kernel.terminals(), random, deadline).polish(inner.best().edges);
  }
  return tree.cost < before;
}

}  // namespace treeroute
