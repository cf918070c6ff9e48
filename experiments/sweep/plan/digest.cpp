#include "sweep/plan/digest.hpp"

#include <treeroute/error.hpp>

#include <filesystem>
#include <fstream>

namespace treeroute {

std::string digest_of_file(const std::string& path) {
  namespace fs = std::filesystem;
  std::error_code ignored;
  std::ifstream file;
  if (fs::is_regular_file(path, ignored)) file.open(path, std::ios::binary);
  if (!file.is_open()) throw InputError(fmt::format("{} is not a file that can be read", path));
  Digest digest;
  std::string buffer(1 << 16, ' ');
  while (file.read(buffer.data(), buffer.size()).gcount() > 0) digest.add({buffer.data(), std::size_t(file.gcount())});
  // A Shapefile keeps its attributes and its coordinate system beside it.
  for (const char* extension : {".dbf", ".prj"}) {
    const fs::path part = fs::path(path).replace_extension(extension);
    if (fs::path(path).extension() == ".shp" && fs::exists(part, ignored)) digest.add(digest_of_file(part));
  }
  return digest.text();
}

}  // namespace treeroute
