#pragma once

#include <string>

#include "dataset.hpp"

namespace treeroute {

/// The format to write: `format` if it is stp, lgf, csv or graphml; if it is empty, the one that the path's extension
/// names. Otherwise throws an InputError.
std::string output_format(const std::string& path, const std::string& format = "");

/// Writes the dataset whole or not at all; the path "-" is standard output. read_dataset() gives back the same nodes,
/// edges and terminals in the same order, and all else that a solve needs. Returns notes on what the format
/// cannot hold. Throws RunError if the write fails.
std::vector<std::string> write_dataset(const std::string& path, const Dataset& dataset, const std::string& format = "");

}  // namespace treeroute
