#pragma once

#include "io/maps/line_work.hpp"
#include "io/options/map_options.hpp"

namespace treeroute {

/// Where lines join, beyond the vertices that they share.
struct Noding {
  /// A line's end this near to a line joins it.
  double snap_metres;
  /// Whether its other vertices join the lines that they touch.
  bool inner_vertices;
  bool crossings;
  /// Whether the lines have weights of their own, so that of two on one course the cheaper is kept.
  bool weighted;
  /// What a link across a gap weighs for each metre.
  double link_rate;
};

/// The value of --snap.
double snap_metres(const MapOptions& options);

/// Joins the lines and makes them the draft's edges, with a stretch that is drawn twice kept once. Gives notes on that.
std::vector<std::string> make_street_edges(LineWork& work, const Noding& noding, Draft& draft);

/// The connected parts of the draft's network that would be joined if lines joined where they cross, as pairs. Line i
/// of `work` must be edge i of the draft, and `index` must hold its segments.
std::vector<std::pair<int, int>> crossing_pieces(const LineWork& work, const SegmentIndex& index, const Pieces& pieces,
                                                 const Draft& draft);

}  // namespace treeroute
