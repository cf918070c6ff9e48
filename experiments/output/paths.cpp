#include "output/paths.hpp"

#include <fmt/format.h>
#include <treeroute/error.hpp>

#include <filesystem>

#include "io/bytes/atomic_file.hpp"
#include "io/text/words.hpp"
#include "support/text.hpp"

namespace treeroute {

std::string chosen_format(const std::string& path, const std::string& name, const std::vector<OutputFormat>& formats) {
  const std::string extension = lower_case(std::filesystem::path(path).extension().string());
  std::vector<std::string> names;
  std::vector<std::string> extensions;
  for (const OutputFormat& format : formats) {
    if (name.empty() ? path == "-" || extension == format.extension : "." + name == format.extension)
      return format.name;
    names.push_back(format.name);
    extensions.push_back(format.extension);
  }
  if (!name.empty()) return names[choose("format", name, names)];
  throw InputError(
      fmt::format("{} does not say which format to write: end it in {}", path, fmt::join(extensions, ", ")));
}

void check_outputs(const std::vector<std::string>& outputs, const std::vector<std::string>& inputs) {
  namespace fs = std::filesystem;
  std::error_code ignored;
  const auto same_file = [&](const std::string& first, const std::string& second) {
    return fs::is_regular_file(first, ignored) && fs::equivalent(first, second, ignored);
  };
  for (auto output = outputs.begin(); output != outputs.end(); ++output) {
    if (output->empty()) continue;
    for (const std::string& input : inputs) {
      if (*output == "-" || !same_file(*output, input == "-" ? "/dev/stdin" : input)) continue;
      throw InputError(fmt::format("writing {} would overwrite the input {}", *output, input));
    }
    for (auto other = outputs.begin(); other != output; ++other) {
      const bool same_place = !other->empty() && !fs::exists(*output, ignored) &&
                              AtomicFile::destination(*output) == AtomicFile::destination(*other);
      const bool streams = output->rfind("/dev/", 0) == 0 && other->rfind("/dev/", 0) == 0;
      if (*output != *other && !same_place && (streams || !same_file(*output, *other))) continue;
      throw InputError(fmt::format("the outputs {} and {} name the same file", *other, *output));
    }
    AtomicFile::check_writable(*output);
  }
}

}  // namespace treeroute
