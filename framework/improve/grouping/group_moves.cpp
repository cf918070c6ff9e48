#include "improve/grouping/group_moves.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>

namespace treeroute {

bool GroupMoves::attempt(int point, double allowance, double margin) {
  partition_.add_work(2);
  const std::vector<Partition::Group>& groups = partition_.groups();
  const int empty = static_cast<int>(groups.size()) - 1;
  chain_[0] = partition_[point].group;
  chain_[1] = random_.below(256) == 0 ? empty : neighbouring_group(point);
  if (chain_[1] == chain_[0]) return false;
  partition_.add_work(5);
  pieces_[0] = piece_at(point, random_.chance(0.5) ? Piece::kAlone : Piece::kSubtree);
  const Partition::Group& first = groups[chain_[0]];
  const Amount taken = pieces_[0].size;
  // While the chain is open, room in the groups at its ends counts at their slopes, as more pieces may yet even it out.
  const double credit = overload_.slope(first) * static_cast<double>(taken);
  // The estimate less what it may be: the lengths so far, and the penalties of the groups between the ends.
  double excess = -pieces_[0].gain - allowance - margin;
  for (int last = 1;; ++last) {
    const Amount in = pieces_[last - 1].size;
    const Partition::Group& group = groups[chain_[last]];
    excess += joining_cost(pieces_[last - 1], chain_[last]);
    if (excess + overload_.change(first, -taken) + overload_.change(group, in) <= 0 &&
        carry_out(last + 1, last, allowance))
      return true;
    const double slope = overload_.slope(group);
    if (chain_[last] == empty || excess + slope * static_cast<double>(in) > credit) return false;

    // Each of some pieces is tried as the last. One of the promising ones goes on.
    Piece onward{};
    int promising = 0;
    const int size = static_cast<int>(group.tree.members.size());
    const int start = random_.below(size);
    for (int place = start; place < start + std::min(size, tries_); ++place) {
      const int member = group.tree.members[place < size ? place : place - size];
      const Partition::Point& at = partition_[member];
      for (const Piece::Shape shape : {Piece::kAlone, Piece::kSubtree}) {
        if (shape == Piece::kSubtree && (at.below == at.size || at.below == group.size)) break;
        partition_.add_work(1);
        const Piece& out = pieces_[last] = piece_at(member, shape);
        const double open = excess + overload_.change(group, in - out.size) - out.gain;
        const double closed = open + overload_.change(first, out.size - taken);
        if (closed <= 0 && closed + joining_cost(out, chain_[0]) <= 0 && carry_out(last + 1, last + 1, allowance))
          return true;
        if (open + slope * static_cast<double>(out.size) <= credit && random_.below(++promising) == 0) onward = out;
      }
    }
    if (promising == 0 || last + 1 == kMostGroups) return false;
    pieces_[last] = onward;
    excess += overload_.change(group, in - onward.size) - onward.gain;
    int* const next = &chain_[last + 1];
    for (int draws = 0; std::find(chain_.data(), next, *next = neighbouring_group(onward.point)) != next;) {
      if (++draws == 3) return false;
    }
  }
}

/// The group of a random neighbour, with a leaning to the nearest. It may be the point's own.
int GroupMoves::neighbouring_group(int point) {
  const Span<Neighbour> near = partition_.near(point);
  const double draw = random_.unit();
  const auto rank = static_cast<int>(draw * draw * near.size());
  return partition_[near.empty() ? point : near[rank].terminal].group;
}

inline GroupMoves::Piece GroupMoves::piece_at(int point, Piece::Shape shape) const {
  const Partition::Point& at = partition_[point];
  if (shape == Piece::kAlone) return {shape, point, at.size, at.gain, partition_.row(point)[Partition::kSink]};
  return {shape, point, at.below, at.length, at.lowest};
}

/// The piece hangs from a member of the group, or is put into the edge above one. In a large group only
/// the hub and the neighbours are looked at.
double GroupMoves::joining_cost(const Piece& piece, int group) {
  const float* const from = partition_.row(piece.point);
  const std::vector<int>& members = partition_.groups()[group].tree.members;
  float least = piece.lowest;
  const auto consider = [&](int member) {
    const Partition::Point& at = partition_[member];
    const float onward = at.parent == Partition::kSink ? piece.lowest : from[at.parent];
    least = std::min(least, from[member] + std::min(0.0F, onward - at.length));
  };
  const Span<Neighbour> near = partition_.near(piece.point);
  const int size = static_cast<int>(members.size());
  partition_.add_work(0.2 * std::min(size, kMembersScanned));
  if (size <= kMembersScanned) {
    for (const int member : members) consider(member);
    return least;
  }
  consider(members.front());
  for (const Neighbour& neighbour : near) {
    if (partition_[neighbour.terminal].group == group) consider(neighbour.terminal);
  }
  return least;
}

/// The lengths and penalties of the chain's first groups, counted afresh, up to a constant.
double GroupMoves::energy(int count) const {
  double energy = 0;
  for (int index = 0; index < count; ++index) {
    const Partition::Group& group = partition_.groups()[chain_[index]];
    Amount more = -group.size;
    for (const int member : group.tree.members) {
      energy += partition_.row(member)[partition_[member].parent];
      more += partition_[member].size;
    }
    energy += std::pow(overload_.slope(group, more), 2) * (0.5 / overload_.penalty);
  }
  return energy;
}

/// Of so many groups of the chain, the first `pieces` hand one on.
bool GroupMoves::carry_out(int count, int pieces, double allowance) {
  for (int index = 0; index < count; ++index) trees_[index].members.clear();
  moving_.clear();
  double change = 0;
  for (int index = 0; index < count; ++index) {
    const Partition::Group& group = partition_.groups()[chain_[index]];
    const Piece& piece = pieces_[index];
    const bool gives = index < pieces;
    const int giver = (index + count - 1) % count;
    change += overload_.change(group, (giver < pieces ? pieces_[giver].size : 0) - (gives ? piece.size : 0));
    change -= group.tree.length;
    if (gives) moving_.add(piece.point);
    for (const int member : group.tree.members) {
      if (gives && piece.shape != Piece::kAlone && moving_.has(partition_[member].parent)) moving_.add(member);
      const bool moves = gives && moving_.has(member);
      trees_[moves ? (index + 1) % count : index].members.push_back(member);
    }
  }
  for (int index = 0; index < count; ++index) {
    partition_.span(trees_[index]);
    change += trees_[index].length;
  }
  if (change > allowance) return false;
#ifndef NDEBUG
  const double before = energy(count);
#endif
  for (int index = 0; index < count; ++index) partition_.adopt(chain_[index], trees_[index]);
  assert(std::abs(energy(count) - before - change) <= 1e-9 * (before + energy(count)));
  return true;
}

}  // namespace treeroute
