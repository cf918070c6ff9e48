#include "sweep/lists.hpp"

#include <fmt/format.h>
#include <glob.h>
#include <treeroute/error.hpp>

#include <algorithm>
#include <filesystem>

#include "io/text/words.hpp"
#include "support/ranges.hpp"
#include "support/text.hpp"

namespace treeroute {
namespace {

/// Tables and notes lie beside instances, so a folder gives only the files whose names say that they are networks.
const std::vector<std::string> kNetworkExtensions{".stp", ".gr", ".graphml", ".lgf", ".vrp", ".tsp"};

}  // namespace

std::vector<std::string> split_list(std::string_view text, char separator) {
  std::vector<std::string> pieces;
  while (!text.empty()) {
    const std::string_view piece = trimmed(take_until(text, {&separator, 1}));
    if (!piece.empty()) pieces.emplace_back(piece);
  }
  return pieces;
}

std::vector<std::string> matching_paths(const std::string& folder, const std::string& pattern) {
  std::string escaped;
  for (const char letter : folder) {
    if (std::string_view("*?[\\").find(letter) != std::string_view::npos) escaped += '\\';
    escaped += letter;
  }
  glob_t found{};
  std::vector<std::string> paths;
  if (::glob((std::filesystem::path(escaped) / pattern).c_str(), GLOB_NOSORT, nullptr, &found) == 0) {
    paths.assign(found.gl_pathv, found.gl_pathv + found.gl_pathc);
  }
  ::globfree(&found);
  std::sort(paths.begin(), paths.end());
  return paths;
}

std::filesystem::path unpacked_name(const std::filesystem::path& path) {
  return path.extension() == ".gz" ? path.stem() : path.filename();
}

std::vector<std::string> network_paths(const std::string& folder, const std::string& pattern) {
  namespace fs = std::filesystem;
  const std::string whole = fs::path(folder) / pattern;
  std::error_code ignored;
  const std::vector<std::string> matches =
      fs::exists(whole, ignored) ? std::vector{whole} : matching_paths(folder, pattern);
  if (matches.empty())
    throw InputError(fmt::format("no file matches {}; in a sweep, --data says where paths start", whole));
  std::vector<std::string> paths;
  for (const std::string& match : matches) {
    if (!fs::is_directory(match, ignored)) {
      paths.push_back(match);
      continue;
    }
    for (const std::string& path : matching_paths(match, "*")) {
      const std::string extension = lower_case(unpacked_name(path).extension().string());
      if (among(kNetworkExtensions, extension)) paths.push_back(path);
    }
  }
  if (!paths.empty()) return paths;
  throw InputError(fmt::format("{} holds no file that ends in {}; name other files by a pattern such as '*.csv'", whole,
                               fmt::join(kNetworkExtensions, ", ")));
}

}  // namespace treeroute
