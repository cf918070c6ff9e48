#pragma once

#include <memory>
#include <string>
#include <vector>

#include "io/bytes/byte_source.hpp"

namespace treeroute {

/// One run of a program of GDAL's. It has no shell, no network, and none of the user's settings for GDAL.
struct GdalCall {
  /// The program, which is looked for on PATH, and its arguments.
  std::vector<std::string> words;
  /// What needs it, for messages: "a GeoPackage".
  std::string purpose;
  /// The drivers that it must not load, between commas.
  std::string skipped_drivers;
  std::string input;
};

/// The program's standard output, as it comes. A missing program or a failure is an InputError.
std::unique_ptr<ByteSource> gdal_source(const GdalCall& call);

/// All of that output.
std::string gdal_output(std::vector<std::string> words, std::string purpose, std::string input = "",
                        std::string skipped_drivers = "");

}  // namespace treeroute
