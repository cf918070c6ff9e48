#include "contraction/greedy.hpp"

#include <fmt/format.h>

#include "contraction/component_run.hpp"
#include "graph/min_heap.hpp"

namespace treeroute {
namespace {

/// Appends the centres of each chosen component, and returns how many components there were. Gains only fall, so a
/// component whose fresh merit still beats every stale one is the best.
int choose_components(const std::vector<FullComponent>& components, const ContractionRule& rule,
                      BottleneckForest& closure, Pacer& pacer, std::vector<int>& centres) {
  MinHeap heap;
  for (int index = 0; index < static_cast<int>(components.size()); ++index) heap.push(-kInfinity, index);
  int chosen = 0;
  while (!heap.empty() && !pacer.late(50)) {
    const int index = heap.pop().item;
    const FullComponent& component = components[index];
    const Span<int> members = component.terminals.members();
    const double gain = closure.saving(members) - component.cost;
    if (gain <= 0) continue;
    const double key = -rule.merit(component, gain);
    if (!heap.empty() && key > heap.top().key) {
      heap.push(key, index);
      continue;
    }
    for (const auto& [u, v, weight] : rule.contracted(component)) closure.offer(members[u], members[v], weight);
    centres.insert(centres.end(), component.centres.begin(), component.centres.begin() + members.size() - 2);
    ++chosen;
  }
  return chosen;
}

}  // namespace

SteinerTree contract_greedily(const SteinerQuery& query, int k, const ContractionRule& rule, double ratio) {
  ComponentRun run(query, k);
  Pacer pacer(run.deadline());
  std::vector<int> centres;
  const int chosen = choose_components(run.components().list, rule, run.closure(), pacer, centres);
  const bool in_time = run.span(std::move(centres)) && !pacer.late(0);
  SteinerTree tree = run.answer(ratio, in_time);
  tree.details.emplace_back("components", fmt::format("{} of {}", chosen, run.components().list.size()));
  return tree;
}

}  // namespace treeroute
