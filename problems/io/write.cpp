#include "io/write.hpp"

#include <fmt/format.h>
#include <treeroute/error.hpp>

#include <array>
#include <filesystem>

#include "io/text/words.hpp"
#include "io/writers/writers.hpp"
#include "support/text.hpp"

namespace treeroute {
namespace {

const std::vector<std::string>& output_formats() {
  static const std::vector<std::string> names{"stp", "lgf", "csv", "graphml"};
  return names;
}

}  // namespace

std::string output_format(const std::string& path, const std::string& format) {
  const std::vector<std::string>& names = output_formats();
  const std::string extension = lower_case(std::filesystem::path(path).extension().string());
  if (extension == ".gz") throw InputError(fmt::format("{}: output is not packed; write to - and pipe to gzip", path));
  if (!format.empty()) return names[choose("output format", lower_case(format), names)];
  for (const std::string& name : names) {
    if (extension == "." + name) return name;
  }
  throw InputError(fmt::format("cannot tell the format of '{}'; end its name in .{}", path, fmt::join(names, ", .")));
}

void write_dataset(const std::string& path, const Dataset& dataset, const std::string& format) {
  constexpr std::array kWriters{&write_stp, &write_lgf, &write_csv, &write_graphml};
  const auto writer = kWriters[choose("output format", output_format(path, format), output_formats())];
  AtomicFile file(path);
  writer(file, dataset);
  file.commit();
}

}  // namespace treeroute
