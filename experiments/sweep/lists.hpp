#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace treeroute {

/// The trimmed pieces between separators, less the empty ones.
std::vector<std::string> split_list(std::string_view text, char separator = ',');

/// The paths that match a shell pattern, in byte order. The pattern is read from `folder`, which is not a pattern.
std::vector<std::string> matching_paths(const std::string& folder, const std::string& pattern);

/// A file's name less any .gz.
std::filesystem::path unpacked_name(const std::filesystem::path& path);

/// The networks that a file, folder or pattern names, from `folder` on. Throws InputError if there is none.
std::vector<std::string> network_paths(const std::string& folder, const std::string& pattern);

}  // namespace treeroute
