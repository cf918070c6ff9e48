#pragma once

#include <cstddef>

namespace treeroute {

/// What the readers of maps take for near, far and usual.
struct MapTuning {
  /// The default of --snap. It closes the gaps that drawing by hand leaves, and is narrower than any street.
  double snap_metres = 0.5;
  /// A snap that finds more segments than this for each end on average, beyond the free ones, is no longer closing
  /// gaps.
  std::size_t most_hits_an_end = 200;
  std::size_t free_hits = 1'000'000;
  /// A street's usual segment is far shorter than this in degrees, about 10 km, and far longer in metres or feet.
  double longest_usual_degrees = 0.1;
  /// Lines whose usual step is whole and at least this long are a sketch in metres, though they would fit degrees.
  double least_sketch_step = 5;
  /// Places this near to each other are one address, and share a drop.
  double same_place_metres = 0.1;
  /// Where this share of the terminals would pass over lines that cross the sinks' lines, the user must say whether
  /// those join. A few are likely to stand beside a bridge.
  double doubtful_crossing_share = 0.1;
  /// A sink passes over pieces shorter than this share of the longest, from which it would reach next to nothing.
  double least_sink_piece = 1.0 / 20;
  /// Edges whose weight for each metre usually lies between these weigh their lengths, with bends that the file omits.
  double least_length_rate = 0.9;
  double most_length_rate = 1.5;
  /// No drop is longer than this, or than twice the network's width if that is more.
  double absurd_drop_metres = 50'000;
  /// A place that lies farther out than the network's width and this is tried with its coordinates swapped.
  double suspect_drop_metres = 1000;
  /// An existing line this near to a street runs along it. That is half the width of a street with its pavements.
  double along_metres = 5;
  /// A point of an existing line this near to a vertex is at it. The difference is left by a change of coordinates.
  double same_vertex_metres = 0.01;
  /// In matching a line, a metre along a street costs from 1 to 2, so a metre apart from all streets must cost more.
  double apart_rate = 3;
  /// What it costs to step between the line and a street: so much for each metre, and so much once. A line that
  /// crosses a street or leaves it then does not first follow it for a few metres.
  double switch_rate = 6;
  double switch_metres = 1;
  /// Of the segments within reach of a point, only so many are tried. More meet only where drops fan out.
  std::size_t most_feet = 30;
  /// The rows that show whether a table stands at the nodes that it names. Each is measured against every node.
  std::size_t rows_to_measure = 25;
};
inline constexpr MapTuning kMapTuning{};

}  // namespace treeroute
