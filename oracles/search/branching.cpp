#include "search/branching.hpp"

#include <algorithm>

#include "search/narrowing.hpp"
#include "search/tuning.hpp"
#include "support/parallel.hpp"

namespace treeroute {
namespace {

struct OpenBranch {
  RelaxedKernel relaxed;
  double bound;
};

/// Works on a branch. Returns the node on which it must branch again, or kNone if it is settled or the time is up.
int examine(SteinerSearch& search, RelaxedKernel& relaxed, Methods methods, const Deadline& deadline) {
  methods.recombination = false;
  Methods relaxation_only = methods;
  relaxation_only.subsets = false;
  relaxed.advance(search, relaxation_only, kSearchTuning.branch_patience, deadline);
  if (search.proven()) return kNone;
  const int node = relaxed.forks_left() < kSearchTuning.branch_patience.forks ? kNone : relaxed.doubtful_node();
  if (node != kNone) return node;
  search.reduce(relaxed.verdict(), deadline);
  narrow(search, methods, deadline);
  return kNone;
}

}  // namespace

// Each thread takes one branch at a time, and their results are gathered in order, so no race decides anything.
void branch(SteinerSearch& search, RelaxedKernel root, const Methods& methods, const Deadline& deadline) {
  const Network& network = search.kernel().network();
  std::vector<OpenBranch> open;
  const auto divide = [&](RelaxedKernel parent, int node, double bound) {
    open.push_back({parent, bound});
    open.back().relaxed.forbid(node);
    open.push_back({std::move(parent), bound});
    open.back().relaxed.require(node);
  };
  open.push_back({std::move(root), 0});
  double unsettled = kInfinity;  // The least bound of a branch that was given up.
  while (!open.empty() && !search.proven() && !deadline.expired()) {
    const int count = std::min(search.threads(), static_cast<int>(open.size()));
    std::vector<OpenBranch> taken(std::make_move_iterator(open.end() - count), std::make_move_iterator(open.end()));
    open.erase(open.end() - count, open.end());
    std::vector<SteinerSearch> inner;
    inner.reserve(count);
    for (const auto& [relaxed, bound] : taken) {
      inner.emplace_back(Kernel(network, relaxed.terminals()), search.limit(), search.random().next(),
                         search.threads() / count);
      inner.back().raise_bound(bound, "branch and bound");
    }
    std::vector<int> nodes(count);
    run_in_parallel(count,
                    [&](int index) { nodes[index] = examine(inner[index], taken[index].relaxed, methods, deadline); });
    for (int index = 0; index < count; ++index) {
      if (inner[index].best().cost < kInfinity) search.offer_edges(inner[index].best().edges);
      const bool fits = open.size() * taken[index].relaxed.size() <= kSearchTuning.most_open_flows;
      if (nodes[index] != kNone && fits) {
        divide(std::move(taken[index].relaxed), nodes[index], inner[index].lower_bound());
      } else if (!inner[index].proven()) {
        unsettled = std::min(unsettled, inner[index].lower_bound());
      }
    }
  }
  for (const OpenBranch& left : open) unsettled = std::min(unsettled, left.bound);
  search.raise_bound(unsettled, "branch and bound");
}

}  // namespace treeroute
