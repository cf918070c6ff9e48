#pragma once

#include <string>
#include <vector>

namespace treeroute {

/// Shorter times are noise, and count as this.
constexpr double kShortestTime = 1e-3;

struct ChartPoint {
  double x;
  double y;
  /// Shown when the pointer rests on it.
  std::string hint;
  /// Drawn hollow: it leaves some runs out.
  bool partial = false;
};

struct ChartSeries {
  enum Line { kByColour, kSolid, kDashed };

  std::string name;
  int colour;
  /// Finite, from left to right.
  std::vector<ChartPoint> points;
  Line line = kByColour;
};

struct Chart {
  std::string title;
  std::string x_title;
  std::string y_title;
  std::vector<ChartSeries> series;
  bool logarithmic_x = false;
  /// If there are any, x counts along them from 0.
  std::vector<std::string> x_labels = {};
  /// Stairs with no markers.
  bool stairs = false;
  /// From 0 to 100, with each line going on to the right edge, as in a performance profile.
  bool profile = false;
};

/// A line chart with its legend as an SVG element that stands alone. Empty if there are no points.
std::string chart_as_svg(const Chart& chart);

}  // namespace treeroute
