#include "improve/grouping/group_moves.hpp"

#include <cassert>
#include <cmath>

#include "improve/tuning.hpp"

namespace treeroute {

bool GroupMoves::attempt(int point, double allowance, double margin) {
  partition_.add_work(2);
  const int empty = static_cast<int>(partition_.groups().size()) - 1;
  const int target = starts_groups_ && random_.chance(kTuning.new_group) ? empty : neighbouring_group(point);
  const std::optional<Transfer> first = draw_piece(point, target);
  if (!first) return false;
  const double lengths = joining_cost(*first) - first->gain;
  if (lengths + penalty(*first, nullptr) <= allowance + margin && carry_out(*first, nullptr, allowance)) return true;
  if (target == empty) return false;
  for (int trial = 0; trial < kTuning.return_trials; ++trial) {
    const int other = random_.pick(partition_.groups()[target].tree.members);
    const bool back = random_.chance(kTuning.straight_back);
    const std::optional<Transfer> second = draw_piece(other, back ? first->source : neighbouring_group(other));
    if (!second) continue;
    const double so_far = lengths + penalty(*first, &*second) - second->gain;
    if (so_far > allowance + margin) continue;
    if (so_far + joining_cost(*second) > allowance + margin) continue;
    return carry_out(*first, &*second, allowance);
  }
  return false;
}

/// The group of a random neighbour, with a leaning to the nearest. It may be the point's own.
int GroupMoves::neighbouring_group(int point) {
  const Span<Neighbour> near = partition_.near(point);
  const double draw = random_.unit();
  const auto rank = static_cast<int>(draw * (1 - kTuning.neighbour_skew + kTuning.neighbour_skew * draw) * near.size());
  return partition_[near.empty() ? point : near[rank].terminal].group;
}

std::optional<GroupMoves::Transfer> GroupMoves::draw_piece(int point, int target) {
  partition_.add_work(2);
  const Partition::Point& at = partition_[point];
  if (target == at.group) return std::nullopt;
  partition_.add_work(3);
  const float exit = partition_.row(point)[Partition::kSink];
  const double shape = random_.unit();
  if (shape < kTuning.alone) return Transfer{Transfer::kAlone, point, point, at.group, target, at.size, at.gain, exit};
  int top = point;
  if (shape < 1 - kTuning.all_but_subtree) {
    while (partition_[top].parent != Partition::kSink && random_.chance(kTuning.climb)) top = partition_[top].parent;
    const Partition::Point& piece = partition_[top];
    return Transfer{Transfer::kSubtree, point, top, at.group, target, piece.below, piece.length, piece.lowest};
  }
  const Partition::Group& group = partition_.groups()[at.group];
  const Partition::Point& rest = partition_[top = random_.pick(group.tree.members)];
  for (int above = point; above != Partition::kSink; above = partition_[above].parent) {
    if (above == top) return std::nullopt;
  }
  const float hub = partition_[group.tree.members.front()].length;
  return Transfer{Transfer::kAllButSubtree,        point, top, at.group, target, group.size - rest.below,
                  hub + rest.length - rest.lowest, hub};
}

/// The piece hangs from a member of its target, or is put into the edge above one.
double GroupMoves::joining_cost(const Transfer& transfer) {
  const float* const from = partition_.row(transfer.point);
  const std::vector<int>& members = partition_.groups()[transfer.target].tree.members;
  float least = transfer.lowest;
  for (const int member : members) {
    const Partition::Point& at = partition_[member];
    const float onward = at.parent == Partition::kSink ? transfer.lowest : from[at.parent];
    least = std::min(least, from[member] + std::min(0.0F, onward - at.length));
  }
  partition_.add_work(0.2 * static_cast<double>(members.size()));
  return least;
}

double GroupMoves::penalty(const Transfer& first, const Transfer* second) const {
  const std::vector<Partition::Group>& groups = partition_.groups();
  const Amount onward = second == nullptr ? 0 : second->size;
  const bool back = second == nullptr || second->target == first.source;
  return overload_.change(groups[first.source], (back ? onward : 0) - first.size) +
         overload_.change(groups[first.target], first.size - onward) +
         (back ? 0 : overload_.change(groups[second->target], onward));
}

double GroupMoves::energy(int group) const {
  const Partition::Group& own = partition_.groups()[group];
  double length = 0;
  Amount size = 0;
  for (const int member : own.tree.members) {
    length += partition_.row(member)[partition_[member].parent];
    size += partition_[member].size;
  }
  return length + std::pow(overload_.slope(own.worth, size), 2) * (0.5 / overload_.stiffness);
}

bool GroupMoves::carry_out(const Transfer& first, const Transfer* second, double allowance) {
  const std::array<int, 3> groups{first.source, first.target, second == nullptr ? first.source : second->target};
  const int count = groups[2] == first.source ? 2 : 3;
  for (Partition::Tree& tree : trees_) tree.members.clear();
  moving_.clear();
  for (int index = 0; index < count; ++index) {
    const Transfer* const transfer = index == 0 ? &first : index == 1 ? second : nullptr;
    if (transfer != nullptr) moving_.add(transfer->top);
    for (const int member : partition_.groups()[groups[index]].tree.members) {
      if (transfer != nullptr && transfer->shape != Transfer::kAlone && moving_.has(partition_[member].parent))
        moving_.add(member);
      const bool moves = transfer != nullptr && moving_.has(member) != (transfer->shape == Transfer::kAllButSubtree);
      trees_[moves ? (index + 1) % count : index].members.push_back(member);
    }
  }
  int emptied = 0;
  double change = penalty(first, second);
  for (int index = 0; index < count; ++index) {
    const Partition::Tree& old = partition_.groups()[groups[index]].tree;
    emptied += static_cast<int>(trees_[index].members.empty()) - static_cast<int>(old.members.empty());
    if (emptied > spare_ && index == count - 1) return false;
    partition_.span(trees_[index]);
    change += trees_[index].length - old.length;
  }
  if (change > allowance) return false;
  spare_ -= emptied;
#ifndef NDEBUG
  const std::array<double, 3> before{energy(groups[0]), energy(groups[1]), count == 3 ? energy(groups[2]) : 0};
#endif
  for (int index = 0; index < count; ++index) partition_.adopt(groups[index], trees_[index]);
#ifndef NDEBUG
  double scale = std::abs(change);
  for (int index = 0; index < count; ++index) {
    change -= energy(groups[index]) - before[index];
    scale += before[index] + energy(groups[index]);
  }
  assert(std::abs(change) <= 1e-9 * scale);
#endif
  return true;
}

}  // namespace treeroute
