#include "geometry/line_grid.hpp"

#include <algorithm>

#include "geometry/plane.hpp"
#include "support/ranges.hpp"

namespace treeroute {
namespace {

/// Limits the cells that a long line passes.
constexpr int kMostCellsAcross = 1024;

}  // namespace

template <class Visit>
void LineGrid::for_cells(const Site::Line& line, const Visit& visit) const {
  const auto cell = [&](double offset) {
    return static_cast<int>(std::clamp(offset / cell_size_, 0.0, kMostCellsAcross - 1.0));
  };
  for (std::size_t at = 1; at < line.size(); ++at) {
    Site::Place left{line[at - 1].x - low_.x, line[at - 1].y - low_.y};
    Site::Place right{line[at].x - low_.x, line[at].y - low_.y};
    if (left.x > right.x) std::swap(left, right);
    const auto height = [&](double x) { return left.y + (x - left.x) / (right.x - left.x) * (right.y - left.y); };
    for (int column = cell(left.x - reach_); column <= cell(right.x + reach_); ++column) {
      const double from = column * cell_size_ - reach_;
      const double to = (column + 1) * cell_size_ + reach_;
      const double first = from <= left.x ? left.y : from >= right.x ? right.y : height(from);
      const double last = to >= right.x ? right.y : to <= left.x ? left.y : height(to);
      const int base = column * kMostCellsAcross;
      visit(base + cell(std::min(first, last) - reach_), base + cell(std::max(first, last) + reach_));
    }
  }
}

LineGrid::LineGrid(const std::vector<Site::Line>& lines, double reach) : reach_(reach) {
  if (lines.empty()) return;
  Site::Place high{-kInfinity, -kInfinity};
  std::vector<double> lengths;
  for (const Site::Line& line : lines) {
    lengths.push_back(distance_between(line.front(), line.back()));
    for (const auto [x, y] : line) {
      low_ = {std::min(low_.x, x), std::min(low_.y, y)};
      high = {std::max(high.x, x), std::max(high.y, y)};
    }
  }
  const double side = std::max(high.x - low_.x, high.y - low_.y);
  if (side > 0) cell_size_ = std::max(quantile(lengths, 0.5) / 2, side / (kMostCellsAcross - 1));
  for (int line = 0; line < static_cast<int>(lines.size()); ++line) {
    for_cells(lines[line], [&](int first, int last) {
      for (int cell = first; cell <= last; ++cell) entries_.emplace_back(cell, line);
    });
  }
  std::sort(entries_.begin(), entries_.end());
  entries_.erase(std::unique(entries_.begin(), entries_.end()), entries_.end());
}

std::vector<int> LineGrid::near(const Site::Line& line) const {
  std::vector<int> found;
  for_cells(line, [&](int first, int last) {
    auto entry = std::lower_bound(entries_.begin(), entries_.end(), std::pair(first, 0));
    for (; entry != entries_.end() && entry->first <= last; ++entry) found.push_back(entry->second);
  });
  std::sort(found.begin(), found.end());
  found.erase(std::unique(found.begin(), found.end()), found.end());
  return found;
}

}  // namespace treeroute
