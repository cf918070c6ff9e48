#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <vector>

#include "geometry/conflicts.hpp"

namespace treeroute {

/// Counts the crossings among the edges that are laid, of an instance with a site. Two kinds count 1 each:
///  - two edges, of which one passes from one side of the other to the other side;
///  - a cable and a *row* under it that has edges to both its sides. A row is a node that the cable passes over, or
///    several that edges join along the cable.
/// Copies share their conflicts, and each may be used by a thread of its own.
class Crossings {
 public:
  /// Only candidates may be laid or asked about. Sink edges may be among them, and cross nothing.
  Crossings(const Instance& instance, const std::vector<int>& candidate_edges);

  /// By how much count() would rise if this edge, which is not laid, were laid. Rows are dear to look at, so a
  /// positive answer may leave some out. It is negative only if the edge joins two rows that both count.
  int added_by(int edge) const {
    const std::int64_t tally = tallies_[edge];
    const auto outright = static_cast<int>(tally & (kLookAtRows - 1));
    return outright == 0 && tally != 0 ? added_rows(edge, 1) : outright;
  }
  void lay(int edge);
  void lift(int edge);
  int count() const { return count_; }

  const Conflicts& conflicts() const { return *conflicts_; }

 private:
  static constexpr std::int64_t kLookAtRows = std::int64_t{1} << 32;

  /// Tells the edge's conflicts that it is laid (1) or lifted (-1).
  void spread(int edge, int change);
  int exactly_added_by(int edge) const;
  /// The search under the edge itself ends once the answer is `enough`.
  int added_rows(int edge, int enough) const;
  /// The sides to which edges leave a node's row under a cable, if `also_laid` were laid too. Appends the row to
  /// `seen`.
  int row_sides(const Conflicts::OfEdge& cable, int node, int also_laid, std::vector<int>& seen) const;

  std::shared_ptr<const Conflicts> conflicts_;
  /// By edge: the laid edges that cross it, plus kLookAtRows for each reason why laying it may make a row count.
  std::vector<std::int64_t> tallies_;
  /// By edge: the laid edges that leave from under it to the left, and to the right.
  std::vector<std::array<int, 2>> leaving_;
  std::vector<char> is_laid_;
  int count_ = 0;
};

}  // namespace treeroute
