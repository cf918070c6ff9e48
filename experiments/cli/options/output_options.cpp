#include "cli/options/output_options.hpp"

#include <fmt/format.h>
#include <treeroute/error.hpp>

#include <filesystem>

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

void refuse_to_overwrite(const std::string& output, const std::vector<std::string>& inputs) {
  std::error_code ignored;
  for (const std::string& input : inputs) {
    if (std::filesystem::is_regular_file(output, ignored) && std::filesystem::equivalent(output, input, ignored)) {
      throw InputError(fmt::format("--out {} would overwrite the input", output));
    }
  }
}

}  // namespace treeroute
