#pragma once

#include "io/maps/line_work.hpp"

namespace treeroute {

/// A place on a segment of the line work, or else a point of the line that is matched.
struct WayPoint {
  int segment = kNone;
  double share = 0;
  Point at;

  bool on_network() const { return segment != kNone; }
};

/// An unbroken way from one end of a line to the other.
struct MatchedWay {
  /// A part of one segment, with from < to.
  struct Along {
    int segment;
    double from;
    double to;
  };

  WayPoint first;
  WayPoint last;
  /// Where it runs along the network.
  std::vector<Along> along;
  /// Where it runs by itself.
  std::vector<std::vector<WayPoint>> apart;
};

/// Map matching: finds the network's segments that a line runs along.
///
/// The way is a shortest path that may use the segments near the line, at a price that grows with their distance from
/// it, or at a higher price the line itself. So it takes the nearer of two streets, and has no gaps and no spurs.
class LineMatcher {
 public:
  /// The line work must have a segment. A line runs along those that are within `reach` metres.
  LineMatcher(const LineWork& work, double reach);

  /// One way, or more for a line that turns back. Each starts and ends at the nearest point of the network, if that is
  /// within reach. Of several vertices at one place, it takes `from` and `to`, which may be kNone.
  std::vector<MatchedWay> match(const std::vector<Point>& course, int from, int to) const;

 private:
  class Corridor;

  const LineWork& work_;
  double reach_;
  std::unique_ptr<SegmentIndex> index_;
};

}  // namespace treeroute
