#include "geometry/crossings.hpp"

#include "geometry/meeting.hpp"
#include "support/ranges.hpp"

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
  is_laid_[edge] = change > 0 ? 1 : 0;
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
  const auto outright = static_cast<int>(tallies_[edge] % kLookAtRows);
  return tallies_[edge] < kLookAtRows ? outright : outright + added_rows(edge, std::numeric_limits<int>::max());
}

int Crossings::added_rows(int edge, int enough) const {
  thread_local std::vector<int> seen;
  const auto counts = [&](const Conflicts::OfEdge& cable, int node, int also_laid) {
    return !among(seen, node) && row_sides(cable, node, also_laid, seen) == kBothSides ? 1 : 0;
  };
  const Conflicts::OfEdge& conflicts = conflicts_->of(edge);
  const Network& network = conflicts_->network();
  const bool has_both_sides = leaving_[edge][0] > 0 && leaving_[edge][1] > 0;
  int added = 0;
  if (tallies_[edge] / kLookAtRows > (has_both_sides ? 1 : 0)) {
    for (const Conflicts::Overpass& over : conflicts.overpasses) {
      if (is_laid_[over.cable] == 0) continue;
      const Conflicts::OfEdge& cable = conflicts_->of(over.cable);
      for (const auto& [also_laid, sign] : {std::pair(edge, 1), std::pair(kNone, -1)}) {
        seen.clear();
        for (const int end : {network.u(edge), network.v(edge)}) added += sign * counts(cable, end, also_laid);
      }
    }
  }
  if (!has_both_sides) return added;
  if (conflicts.contacts.front().node == conflicts.contacts.back().node) return added + 1;
  seen.clear();
  for (auto contact = conflicts.contacts.begin(); contact != conflicts.contacts.end() && added < enough; ++contact) {
    if (is_laid_[contact->edge] != 0) added += counts(conflicts, contact->node, kNone);
  }
  return added;
}

int Crossings::row_sides(const Conflicts::OfEdge& cable, int node, int also_laid, std::vector<int>& seen) const {
  int sides = 0;
  seen.push_back(node);
  for (std::size_t next = seen.size() - 1; next < seen.size(); ++next) {
    const int here = seen[next];
    auto contact = std::partition_point(cable.contacts.begin(), cable.contacts.end(),
                                        [&](const Conflicts::Contact& other) { return other.node < here; });
    for (; contact != cable.contacts.end() && contact->node == here; ++contact) {
      if (is_laid_[contact->edge] == 0 && contact->edge != also_laid) continue;
      sides |= contact->sides;
      if (contact->joined != here && !among(seen, contact->joined)) seen.push_back(contact->joined);
    }
  }
  return sides;
}

}  // namespace treeroute
