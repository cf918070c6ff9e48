#include "bounds/bounds.hpp"
#include "model/uniform_terms.hpp"

namespace treeroute {

void raise_planning_bound(const Instance& instance, PlanningEffort effort, const Deadline& deadline, Gap& gap) {
  // Those that must be served, under a floor without terms and with any mix of cables.
  Instance floor = with_uniform_terms(instance);
  floor.terminals.clear();
  for (int terminal = 0; terminal < instance.terminal_count(); ++terminal) {
    if (instance.prize(terminal) == kInfinity) floor.terminals.push_back(instance.terminals[terminal]);
  }
  if (floor.terminals.empty() || effort == PlanningEffort::kStrong) return;
  raise_quick_bound(floor, shortest_paths(*floor.network, {floor.sink}), deadline, gap,
                    effort == PlanningEffort::kLight ? QuickEffort::kLight : QuickEffort::kFull);
}

}  // namespace treeroute
