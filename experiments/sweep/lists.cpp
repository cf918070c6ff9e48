#include "sweep/lists.hpp"

#include <glob.h>

#include <algorithm>
#include <filesystem>

#include "io/text/words.hpp"
#include "support/text.hpp"

namespace treeroute {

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

}  // namespace treeroute
