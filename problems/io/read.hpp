#pragma once

#include <optional>
#include <string>

#include "dataset.hpp"

namespace treeroute {

/// The command line's input options. An empty text means that the option was not given.
struct ReadOptions {
  std::string format;
  std::string weight;
  std::string instance;
  std::string sink;
  /// The path of a table of nodes and demands, or "all".
  std::string terminals;
  /// For an edge that has no weight: a number, "drop", or "estimate" to place nodes that have no coordinates.
  std::string missing_weight;
  /// A name that iconv knows, for the network and the terminals table.
  std::string encoding;
  /// The decimal mark in tables: "point" or "comma".
  std::string decimal;
  /// Leaves out the terminals that no path joins to the sink.
  bool drop_unreachable = false;
};

/// Reads a network in any supported format from a file, or from standard input if the path is "-".
/// Throws an InputError that names the file, the line and the cause.
Dataset read_dataset(const std::string& path, const ReadOptions& options = {});
/// The same for a file's content. `name` is for messages.
Dataset parse_dataset(const std::string& name, std::string content, const ReadOptions& options = {});

}  // namespace treeroute
