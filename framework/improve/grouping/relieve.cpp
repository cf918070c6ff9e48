#include "improve/grouping/relieve.hpp"

#include <algorithm>

#include "graph/min_heap.hpp"
#include "support/marks.hpp"

namespace treeroute {
namespace {

class EjectionChains {
 public:
  EjectionChains(const Grouping& grouping, Groups& groups)
      : grouping_(grouping),
        groups_(groups),
        members_(groups.list()),
        group_of_(grouping.sizes.size()),
        children_(grouping.sizes.size(), 0),
        reached_(grouping.sizes.size() + 1),
        settled_(grouping.sizes.size() + 1) {
    for (int group = 0; group < static_cast<int>(members_.size()); ++group) {
      Amount& excess = excess_.emplace_back(-grouping.capacity);
      for (const int terminal : members_[group]) {
        group_of_[terminal] = group;
        excess += grouping.sizes[terminal];
        if (groups.up(terminal).terminal != kNone) ++children_[groups.up(terminal).terminal];
      }
    }
  }

  double run() {
    constexpr double kWorkPerTerminal = 1000;
    const double most_work = kWorkPerTerminal * static_cast<double>(group_of_.size());
    for (int group = 0; group < static_cast<int>(members_.size()); ++group) {
      while (excess_[group] > 0 && work_ < most_work && follow_chain(group)) continue;
    }
    return work_;
  }

 private:
  /// A terminal's move into a group.
  struct Step {
    double cost;
    int terminal;
    Neighbour edge;
  };

  /// Dijkstra's method over the groups, each of which must pass on what it cannot hold. The last stands for a new one.
  bool follow_chain(int source) {
    const int fresh = static_cast<int>(members_.size());
    steps_.resize(fresh + 1);
    reached_.clear();
    settled_.clear();
    heap_.clear();
    offer(source, {0, kNone, {kNone, 0}});
    while (!heap_.empty()) {
      const int group = heap_.pop().item;
      if (!settled_.add(group)) continue;
      const Step in = steps_[group];
      const Amount needed = group == source ? 1 : group == fresh ? 0 : excess_with(group, in.terminal);
      if (needed <= 0) {
        carry_out(group);
        return true;
      }
      for (const int terminal : members_[group]) {
        const Neighbour up = groups_.up(terminal);
        const bool is_leaf = children_[terminal] == 0 && terminal != in.edge.terminal;
        if (up.terminal == kNone || grouping_.sizes[terminal] < needed || !(is_leaf || grouping_.has_shortcuts))
          continue;
        const double gain = is_leaf ? up.length : 0;
        offer(fresh, {in.cost + std::max(0.0, grouping_.gates[terminal] - gain), terminal, {kNone, 0}});
        for (const Neighbour& edge : grouping_.neighbours.of(terminal)) {
          offer(group_of_[edge.terminal], {in.cost + std::max(0.0, edge.length - gain), terminal, edge});
        }
        work_ += grouping_.neighbours.of(terminal).size();
      }
      work_ += static_cast<double>(members_[group].size());
    }
    return false;
  }

  /// A group that is overloaded already need only get no worse.
  Amount excess_with(int group, int terminal) const {
    return std::min<Amount>(excess_[group], 0) + grouping_.sizes[terminal];
  }

  void offer(int group, const Step& step) {
    if (settled_.has(group) || (!reached_.add(group) && steps_[group].cost <= step.cost)) return;
    steps_[group] = step;
    heap_.push(step.cost, group);
  }

  void carry_out(int last) {
    if (last == static_cast<int>(members_.size())) {
      members_.emplace_back();
      excess_.push_back(-grouping_.capacity);
    }
    std::vector<int> chain;
    for (int group = last; steps_[group].terminal != kNone; group = group_of_[steps_[group].terminal])
      chain.push_back(group);
    for (auto group = chain.rbegin(); group != chain.rend(); ++group)
      move(steps_[*group].terminal, *group, steps_[*group].edge);
  }

  /// Its children hang from its parent, by the way through it.
  void move(int terminal, int to, Neighbour edge) {
    const int from = std::exchange(group_of_[terminal], to);
    const Neighbour up = groups_.up(terminal);
    members_[from].erase(std::find(members_[from].begin(), members_[from].end(), terminal));
    for (const int member : members_[from]) {
      if (groups_.up(member).terminal == terminal)
        groups_.set_up(member, {up.terminal, up.length + groups_.up(member).length});
    }
    children_[up.terminal] += std::exchange(children_[terminal], 0) - 1;
    groups_.set_up(terminal, edge);
    if (edge.terminal != kNone) ++children_[edge.terminal];
    members_[to].push_back(terminal);
    excess_[from] -= grouping_.sizes[terminal];
    excess_[to] += grouping_.sizes[terminal];
  }

  const Grouping& grouping_;
  Groups& groups_;
  Units members_;
  std::vector<Amount> excess_;
  std::vector<int> group_of_;
  std::vector<int> children_;
  std::vector<Step> steps_;
  Marks reached_;
  Marks settled_;
  MinHeap heap_;
  double work_ = 0;
};

}  // namespace

double relieve(const Grouping& grouping, Groups& groups) {
  const double work = EjectionChains(grouping, groups).run();
  std::vector<Amount> below = grouping.sizes;
  for (const std::vector<int>& members : groups.list()) {
    for (std::size_t position = members.size() - 1; position > 0; --position) {
      const int child = members[position];
      Amount& above = below[groups.up(child).terminal];
      if (above + below[child] <= grouping.capacity) {
        above += below[child];
      } else {
        groups.set_up(child, {kNone, 0});
      }
    }
  }
  return work;
}

}  // namespace treeroute
