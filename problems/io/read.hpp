#pragma once

#include <string>

#include "dataset.hpp"
#include "io/options/read_options.hpp"

namespace treeroute {

struct Draft;

/// Throws an InputError for a value that is wrong whatever the files hold.
void check_map_options(const MapOptions& options);

/// Reads a network in any supported format from a file, or from standard input if the path is "-".
/// Throws an InputError that names the file, the line and the cause.
Dataset read_dataset(const std::string& path, const ReadOptions& options = {});
/// The same for a file's content. `name` is for messages.
Dataset parse_dataset(const std::string& name, std::string content, const ReadOptions& options = {});
/// The same for a network that was made in memory: all but the parsing.
Dataset complete_dataset(const std::string& name, Draft draft, const ReadOptions& options);

}  // namespace treeroute
