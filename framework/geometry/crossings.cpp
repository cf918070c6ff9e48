#include "geometry/crossings.hpp"

#include <numeric>
#include <utility>

#include "geometry/meeting.hpp"

namespace treeroute {

Crossings::Crossings(const Instance& instance, const std::vector<int>& candidate_edges)
    : conflicts_(std::make_shared<const Conflicts>(instance, candidate_edges)),
      tallies_(instance.network->edge_count()),
      leaving_(tallies_.size()),
      is_laid_(tallies_.size()) {}

void Crossings::lay(int edge) {
  count_ += exactly_added_by(edge);
  spread(edge, 1);
}

void Crossings::lift(int edge) {
  spread(edge, -1);
  count_ -= exactly_added_by(edge);
}

void Crossings::spread(int edge, int change) {
  const Conflicts::OfEdge& conflicts = conflicts_->of(edge);
  is_laid_[edge] = change > 0;
  for (const int other : conflicts.crossed) tallies_[other] += change;
  for (const Conflicts::Contact& contact : conflicts.contacts) tallies_[contact.edge] += change * kLookAtRows;
  for (const auto [cable, sides] : conflicts.overpasses) {
    auto& [left, right] = leaving_[cable];
    if (left > 0 && right > 0) tallies_[cable] -= kLookAtRows;
    if ((sides & kLeftSide) != 0) left += change;
    if ((sides & kRightSide) != 0) right += change;
    if (left > 0 && right > 0) tallies_[cable] += kLookAtRows;
  }
}

int Crossings::exactly_added_by(int edge) const {
  return static_cast<int>(tallies_[edge] % kLookAtRows) + (tallies_[edge] < kLookAtRows ? 0 : added_rows(edge));
}

int Crossings::added_rows(int edge) const {
  const auto [left, right] = leaving_[edge];
  const bool has_both = left > 0 && right > 0;
  const Conflicts::OfEdge& conflicts = conflicts_->of(edge);
  int added = 0;
  if (has_both) added = conflicts.nodes_under == 1 ? 1 : crossing_rows(edge, kNone);
  if (tallies_[edge] / kLookAtRows == (has_both ? 1 : 0)) return added;
  for (const Conflicts::Overpass& over : conflicts.overpasses) {
    if (is_laid_[over.cable]) added += crossing_rows(over.cable, edge) - crossing_rows(over.cable, kNone);
  }
  return added;
}

int Crossings::crossing_rows(int cable, int also_laid) const {
  const Conflicts::OfEdge& conflicts = conflicts_->of(cable);
  // By node: the row that it is in. By row: its sides.
  thread_local std::vector<int> rows;
  thread_local std::vector<int> sides;
  rows.resize(conflicts.nodes_under);
  std::iota(rows.begin(), rows.end(), 0);
  sides.assign(rows.size(), 0);
  for (const Conflicts::Contact& contact : conflicts.contacts) {
    if (!is_laid_[contact.edge] && contact.edge != also_laid) continue;
    const int row = rows[contact.node];
    const int joined = rows[contact.joined];
    sides[row] |= contact.sides;
    if (row == joined) continue;
    sides[row] |= std::exchange(sides[joined], 0);
    std::replace(rows.begin(), rows.end(), joined, row);
  }
  return static_cast<int>(std::count(sides.begin(), sides.end(), kBothSides));
}

}  // namespace treeroute
