#pragma once

#include <vector>

#include "improve/branches/branch_pool.hpp"
#include "improve/common/budget.hpp"
#include "improve/common/terrain.hpp"
#include "improve/grouping/groups.hpp"
#include "model/gap.hpp"
#include "model/routes.hpp"

namespace treeroute {

/// How a cycle gets the design that it reroutes.
enum class Start {
  kTree,         ///< It anneals one tree, and packs routes into that.
  kGuidedTree,   ///< The same on the edges that the relaxation buys.
  kCopyGroups,   ///< It groups the terminals by the copy that carries them, and packs each group into routes.
  kRouteGroups,  ///< It groups them by route.
  kKnown,        ///< It takes the known design.
};

/// What one cycle leaves to the next on its thread.
struct Memory {
  /// Grouping goes on from these, unless they are empty.
  Groups groups;
  BranchPool branches;
};

/// One cycle of the search: a start, and then rerouting. Several threads may each run one at once.
struct Cycle {
  Start start;
  /// By edge: the copies that the relaxation buys, if the cycle is to follow them.
  const std::vector<float>* copies = nullptr;
  /// True if it is too short to catch up with a known design that is much better than its start. It then reroutes that.
  bool is_short = false;
  bool reroutes = true;

  /// Returns the cheapest design that it makes.
  CostedDesign run(const Terrain& terrain, const CostedDesign& known, Memory& memory, Budget& budget, Gap& gap) const;
};

/// Groups the terminals so that each group has this load, and lays their routes out.
CostedDesign from_groups(const Terrain& terrain, Amount group_load, Groups& groups, Budget& budget);

/// The starts that may suit an instance, the likeliest first.
std::vector<Start> starts_for(const Terrain& terrain);

/// Whether a start sees nearly all that rerouting would, and so takes nearly all of a cycle.
bool sees_nearly_all(Start start, const Instance& instance);

/// True where every design is one tree, and nothing but annealing that knows all the rules.
bool has_only_trees(const Terrain& terrain);

/// With less work than this, a cycle would have none left for rerouting once its regions are built.
double work_to_reroute(const Network& network);

}  // namespace treeroute
