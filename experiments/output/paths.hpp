#pragma once

#include <string>
#include <vector>

namespace treeroute {

struct OutputFormat {
  std::string name;
  std::string extension;
};

/// The format that is named; else the one of the path's extension; else, for standard output, the first.
/// Throws InputError.
std::string chosen_format(const std::string& path, const std::string& name, const std::vector<OutputFormat>& formats);

/// Throws InputError if an output is another output or one of the inputs, even through a link; and RunError if it
/// cannot be written. Empty paths are skipped.
void check_outputs(const std::vector<std::string>& outputs, const std::vector<std::string>& inputs);

}  // namespace treeroute
