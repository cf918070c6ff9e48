#include "improve/grouping/partition.hpp"

#include <algorithm>
#include <cstring>

namespace treeroute {
namespace {

constexpr float kUnknownDistance = 1e30F;

}  // namespace

Partition::Partition(const Grouping& grouping, const Groups& groups, const std::vector<int>& terminals,
                     const std::vector<int>& point_of, const std::vector<double>& multipliers)
    : capacity_(grouping.capacity),
      points_(terminals.size() + 1),
      distances_(points_.size() * points_.size(), kUnknownDistance),
      last_child_(points_.size()) {
  const auto local = [&](int terminal) {
    const std::size_t point = point_of[terminal];
    return point <= terminals.size() && terminals[point - 1] == terminal ? static_cast<int>(point) : kNone;
  };
  for (int point = 1; point <= size(); ++point) {
    const auto enter = [&](int other, float length) {
      if (other == kNone) return;
      float& known = distances_[point * points_.size() + other];
      distances_[other * points_.size() + point] = known = std::min(known, length);
    };
    const int terminal = terminals[point - 1];
    enter(kSink, static_cast<float>(grouping.gates[terminal]));
    for (const auto& [other, length] : grouping.neighbours.of(terminal)) {
      enter(local(other), length);
      if (local(other) != kNone) neighbours_.add({local(other), length});
    }
    neighbours_.end_list();
    for (const auto& [other, length] : grouping.farther.of(terminal)) enter(local(other), length);
    const auto [parent, length] = groups.up(terminal);
    if (parent != kNone) enter(points_[point].parent = local(parent), length);
    points_[point].size = grouping.sizes[terminal];
    work_ += 30 + 0.5 * grouping.farther.of(terminal).size() + 0.03 * size();
  }
  Tree tree;
  for (int point = 1; point <= size(); ++point) {
    tree.members.push_back(point);
    if (point < size() && points_[point + 1].parent != kSink) continue;
    groups_.back().multiplier = multipliers[terminals[point - 1]];
    span(tree);
    adopt(static_cast<int>(groups_.size()) - 1, tree);
    tree = {};
  }
}

void Partition::store(const std::vector<int>& terminals, Groups& groups) const {
  for (int point = 1; point <= size(); ++point) {
    const Point& at = points_[point];
    groups.set_up(terminals[point - 1],
                  at.parent == kSink ? Neighbour{kNone, 0} : Neighbour{terminals[at.parent - 1], at.length});
  }
}

void Partition::adapt_multipliers(double rate) {
  for (Group& group : groups_)
    group.multiplier = std::max(0.0, group.multiplier + rate * static_cast<double>(group.size - capacity_));
}

void Partition::span(Tree& tree) {
  const int count = static_cast<int>(tree.members.size());
  tree.parents.resize(count);
  tree.length = 0;
  int* const members = tree.members.data();
  // A length, whose bits rank as it does, and under it the parent. One integer comparison then keeps both.
  keys_.assign(count, UINT64_MAX);
  std::uint64_t* const keys = keys_.data();
  for (int done = 0, last = kSink; done < count; last = members[done++]) {
    const float* const from = row(last);
    std::uint64_t least = UINT64_MAX;
    for (int index = done; index < count; ++index) {
      std::uint32_t bits = 0;
      std::memcpy(&bits, from + members[index], sizeof bits);
      keys[index] = std::min(keys[index], std::uint64_t{bits} << 32 | std::uint64_t(last) << 16);
      least = std::min(least, keys[index] | index);
    }
    const int best = static_cast<int>(least & UINT16_MAX);
    std::swap(members[done], members[best]);
    keys[best] = keys[done];
    tree.parents[done] = static_cast<int>(least >> 16 & UINT16_MAX);
    tree.length += row(members[done])[tree.parents[done]];
  }
  work_ += count * (1 + 0.05 * count);
}

void Partition::adopt(int group, Tree& tree) {
  if (group + 1 == static_cast<int>(groups_.size())) groups_.emplace_back();
  Group& own = groups_[group];
  std::swap(own.tree, tree);
  own.size = 0;
  const std::vector<int>& members = own.tree.members;
  for (std::size_t index = 0; index < members.size(); ++index) {
    const int point = members[index];
    const int parent = own.tree.parents[index];
    const float* const from = row(point);
    Point& at = points_[point];
    at = {group, parent, from[parent], from[parent], at.size, at.size, from[kSink]};
    own.size += at.size;
    last_child_[point] = parent;
    if (parent == kSink) continue;
    points_[parent].gain += at.length - std::min(from[points_[parent].parent], from[last_child_[parent]]);
    last_child_[parent] = point;
  }
  for (auto member = members.rbegin(); member != members.rend(); ++member) {
    const Point& at = points_[*member];
    if (at.parent == kSink) continue;
    points_[at.parent].below += at.below;
    points_[at.parent].lowest = std::min(points_[at.parent].lowest, at.lowest);
  }
  work_ += static_cast<double>(members.size());
}

}  // namespace treeroute
