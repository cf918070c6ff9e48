#pragma once

#include <vector>

#include "model/site.hpp"

namespace treeroute {

/// Finds the lines near a line, by the square cells that they pass. Only cells in use take memory.
class LineGrid {
 public:
  /// Two lines that come within `reach` of each other are near.
  LineGrid(const std::vector<Site::Line>& lines, double reach);

  /// The positions of all lines near this one, and of some others, in ascending order.
  std::vector<int> near(const Site::Line& line) const;

 private:
  /// Calls visit(first, last) for each run of cells within reach of the line.
  template <class Visit>
  void for_cells(const Site::Line& line, const Visit& visit) const;

  double reach_;
  Site::Place low_{kInfinity, kInfinity};
  double cell_size_ = 1;
  /// Pairs of a cell and a line, sorted.
  std::vector<std::pair<int, int>> entries_;
};

}  // namespace treeroute
