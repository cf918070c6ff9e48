#include "improve/grouping/groups.hpp"

#include <algorithm>
#include <cmath>

#include "graph/disjoint_sets.hpp"
#include "graph/min_heap.hpp"

namespace treeroute {
namespace {

class Savings {
 public:
  Savings(const Grouping& grouping, double bias)
      : grouping_(grouping), bias_(bias), groups_(grouping.neighbours.size()), sets_(grouping.sizes.size()) {
    for (int terminal = 0; terminal < grouping.neighbours.size(); ++terminal) {
      parts_.push_back({grouping.sizes[terminal], terminal, 1});
    }
  }

  /// A terminal's best saving only ever falls, so it is looked at again when it comes to the top.
  Groups run() {
    MinHeap heap;
    for (int terminal = 0; terminal < grouping_.neighbours.size(); ++terminal) {
      heap.push(-grouping_.gates[terminal], terminal);
    }
    while (!heap.empty()) {
      const auto [promised, terminal] = heap.pop();
      const auto [change, edge] = best_join(terminal);
      if (edge == nullptr) continue;
      if (change <= promised) join(terminal, *edge);
      heap.push(change, terminal);
    }
    return std::move(groups_);
  }

 private:
  struct Part {
    Amount size;
    int hub;
    int members;
  };

  Part& part_of(int terminal) { return parts_[sets_.find(terminal)]; }

  std::pair<double, const Neighbour*> best_join(int terminal) {
    const Part& part = part_of(terminal);
    double least = kInfinity;
    const Neighbour* best = nullptr;
    for (const Neighbour& edge : grouping_.neighbours.of(terminal)) {
      if ((1 - bias_) * edge.length >= least || part.size == grouping_.capacity) break;
      const double drop = std::abs(grouping_.gates[terminal] - grouping_.gates[edge.terminal]);
      const double length = edge.length - bias_ * std::min<double>(drop, edge.length);
      if (length >= least || edge.length >= grouping_.gates[part.hub]) continue;
      const Part& other = part_of(edge.terminal);
      if (&other == &part || other.size > grouping_.capacity - part.size) continue;
      least = length;
      best = &edge;
    }
    return {least - grouping_.gates[part.hub], best};
  }

  void join(int terminal, Neighbour edge) {
    const Part first = part_of(terminal);
    const Part second = part_of(edge.terminal);
    if (first.members > second.members) std::swap(terminal, edge.terminal);
    groups_.hang(terminal, edge);
    sets_.unite(terminal, edge.terminal);
    part_of(terminal) = {first.size + second.size,
                         grouping_.gates[first.hub] < grouping_.gates[second.hub] ? first.hub : second.hub,
                         first.members + second.members};
  }

  const Grouping& grouping_;
  double bias_;
  Groups groups_;
  DisjointSets sets_;
  std::vector<Part> parts_;
};

}  // namespace

Units Groups::list() const {
  const int count = static_cast<int>(up_.size());
  std::vector<int> first_child(count, kNone);
  std::vector<int> sibling(count, kNone);
  for (int terminal = 0; terminal < count; ++terminal) {
    const int parent = up_[terminal].terminal;
    if (parent != kNone) sibling[terminal] = std::exchange(first_child[parent], terminal);
  }
  Units groups;
  std::vector<int> pending;
  for (int root = 0; root < count; ++root) {
    if (up_[root].terminal != kNone) continue;
    std::vector<int>& members = groups.emplace_back();
    for (pending.push_back(root); !pending.empty();) {
      members.push_back(pending.back());
      pending.pop_back();
      for (int child = first_child[members.back()]; child != kNone; child = sibling[child]) pending.push_back(child);
    }
  }
  return groups;
}

Groups savings(const Grouping& grouping, double bias) {
  return Savings(grouping, bias).run();
}

}  // namespace treeroute
