#pragma once

#include <optional>

#include "dual/flow_relaxation.hpp"
#include "search/steiner_search.hpp"
#include "search/tuning.hpp"

namespace treeroute {

/// Which methods a search may use beside reductions and the relaxation.
struct Methods {
  bool subsets = true;
  /// Recombination of the trees that the relaxation suggests.
  bool recombination = true;
  bool branching = false;
};

/// True if a kernel's edges are many and weigh about the same, its terminals lie a few edges apart in a good tree, and
/// a bound from an ascent is far below that tree. Reductions and the relaxation gain little there, and swaps of nodes
/// much.
bool is_tangled(const Kernel& kernel, const WeighedTree& tree, double bound);

/// The flow relaxation of a search's kernel, with what it has ruled out so far. The kernel must not change meanwhile.
class RelaxedKernel {
 public:
  /// From a new ascent. Nothing if that has ended the search, or there is no time or memory.
  static std::optional<RelaxedKernel> start(SteinerSearch& search, const Methods& methods, const Deadline& deadline);

  /// Advances the relaxation, and gives the search its bounds and trees, until it has stalled or has done enough.
  void advance(SteinerSearch& search, const Methods& methods, const RelaxationPatience& patience,
               const Deadline& deadline);

  bool tangled() const { return tangled_; }
  std::size_t size() const { return flows_.size(); }
  const Verdict& verdict() const { return verdict_; }
  /// The nodes that keep three edges or more, as a share of those at the start. Reductions remove most others.
  double forks_left() const { return (fork_count() + 1.0) / (first_forks_ + 1.0); }
  /// The Steiner node that the relaxation is least decided on, or kNone if none has an edge left.
  int doubtful_node() const;
  /// The two sides of a branch.
  void require(int node) { flows_.require(node); }
  void forbid(int node);
  const std::vector<int>& terminals() const { return flows_.terminals(); }

 private:
  RelaxedKernel(const Network& network, const CutDual& dual, WeighedTree tree, bool tangled);
  int fork_count() const;

  const Network* network_;
  bool tangled_;
  FlowRelaxation flows_;
  Verdict verdict_;
  int first_forks_;
  WeighedTree tree_;  // The best of the kernel, which may be above the limit.
};

}  // namespace treeroute
