#pragma once

#include <string>
#include <vector>

#include "io/options/map_options.hpp"

namespace treeroute {

struct ReadReport;

/// The command line's input options. An empty text means that the option was not given.
struct ReadOptions {
  std::string format;
  std::string weight;
  std::string instance;
  /// "ROLE=TITLE,...", which overrules what the columns are taken for.
  std::string columns;
  /// "ROLE=UNIT,...", which overrules the units in their titles.
  std::string units;
  std::vector<std::string> sinks;
  /// The path of a table or layer of terminals, or "all".
  std::string terminals;
  /// For an edge that has no weight: a number, "drop", or "estimate" to place nodes that have no coordinates.
  std::string missing_weight;
  /// A name that iconv knows, for the network and the terminals table.
  std::string encoding;
  /// The decimal mark in tables: "point" or "comma".
  std::string decimal;
  /// Leaves out the terminals that no path joins to a sink.
  bool drop_unreachable = false;
  MapOptions map;
  /// Keeps what only bills and drawings show: the streets' names and the buildings' outlines.
  bool keep_scenery = false;
  /// Where set, it is told how the files are read, even if reading fails.
  ReadReport* report = nullptr;

  /// '.' or ',', or 0 where none is given.
  char decimal_mark() const { return decimal.empty() ? '\0' : decimal == "comma" ? ',' : '.'; }
  bool has_terminals_table() const { return !terminals.empty() && terminals != "all"; }
};

}  // namespace treeroute
