#pragma once

#include <string>
#include <vector>

namespace treeroute {

/// How to read one layer of a map. An empty text means that the option was not given.
struct LayerOptions {
  /// One layer or sheet of a file that holds several.
  std::string layer;
  /// Conditions on the features: KEY, !KEY, KEY=A,B or KEY!=A,B.
  std::vector<std::string> where;
  /// The coordinate system, in place of the file's.
  std::string crs;
};

/// The input options that concern street maps, and terminals and sinks that are given by their places.
struct MapOptions {
  LayerOptions edges;
  LayerOptions terminals;
  LayerOptions sinks;
  LayerOptions cables;
  /// The polygons that cables between points stay within, and their path.
  LayerOptions area;
  std::string area_file;
  LayerOptions existing;
  /// The paths of layers of ducts and cables.
  std::vector<std::string> existing_files;
  /// The path of a table of trench prices by the streets' properties.
  std::string trench_table;
  /// The path of a layer or table of sinks.
  std::string sinks_file;
  /// Each is "X,Y".
  std::vector<std::string> sinks_at;
  /// In metres.
  std::string snap;
  std::string max_drop;
  /// Whether lines that only cross "join" there, or stay "apart".
  std::string crossing_lines;
};

}  // namespace treeroute
