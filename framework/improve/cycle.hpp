#pragma once

#include "improve/common/budget.hpp"
#include "improve/grouping/bins.hpp"
#include "improve/grouping/groups.hpp"
#include "improve/guide.hpp"
#include "model/gap.hpp"
#include "model/routes.hpp"

namespace treeroute {

/// What all cycles on an instance share. Several threads may run them at once.
struct CycleContext {
  CycleContext(const Instance& instance, const ShortestPaths& from_sink, const RootedTree& oracle_tree, int threads)
      : tree(oracle_tree),
        terrain(instance, from_sink, tree, threads),
        bins(instance, instance.rules.tariff.bulk_cable().capacity) {}

  const RootedTree& tree;
  const Terrain terrain;
  const Bins bins;
  /// By edge, the copies that the relaxation buys, if they are known; and the guide that they make.
  std::vector<float> copies;
  std::optional<Guide> guide;
};

/// Whether grouping sees nearly all that rerouting would. It is blind to Steiner nodes, to trenches, and to spare room
/// on other groups' copies.
bool groups_are_exact(const Instance& instance);

enum class CycleStart {
  kFirst,   ///< As kAfresh, where the known design is only the algorithm's own.
  kAfresh,  ///< Through all the steps.
  kGuided,  ///< The same, at first on few edges. It needs the context's guide.
  kOnward,  ///< The last step alone, from the known design, unless grouping sees all that it would.
};

/// One cycle of the search, from coarse to fine: it groups the terminals by the copy that carries them, lays the groups
/// out in the network and reroutes them, splits them into routes, and reroutes those. Returns the cheaper of the known
/// design and what it finds. Grouping goes on from `groups`, unless they are empty, and leaves its own there.
CostedDesign run_cycle(const CycleContext& context, CostedDesign known, CycleStart start, Groups& groups,
                       Budget& budget, Gap& gap);

}  // namespace treeroute
