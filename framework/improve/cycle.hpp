#pragma once

#include <optional>

#include "improve/budget.hpp"
#include "improve/grouping/bins.hpp"
#include "improve/terrain.hpp"
#include "model/gap.hpp"
#include "model/routes.hpp"

namespace treeroute {

/// One cycle of the search, from coarse to fine: it groups the terminals by the copy that carries them, lays the groups
/// out in the network and reroutes them, splits them into routes, and reroutes those. Several threads may run it at
/// once.
class Cycle {
 public:
  enum Start {
    kFirst,   ///< As kAfresh, where the known design is only the algorithm's own.
    kAfresh,  ///< Through all the steps.
    kOnward,  ///< The last step alone, from the known design, unless grouping sees all that it would.
  };

  Cycle(const Instance& instance, const ShortestPaths& from_sink, const RootedTree& tree, int threads, Gap& gap);

  /// Returns the cheaper of the known design and what it finds.
  CostedDesign run(CostedDesign known, Start start, Budget& budget, int threads, Random& random) const;

 private:
  /// Whether at least half of the nodes are terminals, so that the paths between those are mostly edges.
  bool is_dense() const { return 2 * instance_.terminal_count() >= instance_.network->node_count(); }
  bool groups_are_exact() const;
  std::optional<Design> build(const Design* known, bool reroutes, Budget& budget, int threads, Random& random) const;
  std::optional<Design> steiner_tree(double share, Budget& budget, int threads, Random& random) const;
  Design grouped(const Terrain& terrain, double share, Budget& budget, int threads, Random& random) const;

  const Instance& instance_;
  const RootedTree& tree_;
  const Terrain terrain_;
  const Bins bins_;
  Gap& gap_;
};

}  // namespace treeroute
