#include "io/gdal/tool.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <utility>

#include "io/bytes/limits.hpp"
#include "io/text/unicode.hpp"
#include "support/process.hpp"

namespace treeroute {
namespace {

std::vector<std::string> gdal_environment(const GdalCall& call) {
  std::error_code ignored;
  std::vector<std::string> variables{"PROJ_NETWORK=OFF",
                                     "CPL_VSIL_CURL_ALLOWED_FILENAME=none",
                                     "GDAL_CONFIG_FILE=/dev/null",
                                     "GDAL_DRIVER_PATH=disable",
                                     "GDAL_PAM_ENABLED=NO",
                                     "GDAL_SKIP=" + call.skipped_drivers,
                                     "CPL_TMPDIR=" + std::filesystem::temp_directory_path(ignored).string(),
                                     "OGR_XLS_HEADERS=DISABLE",
                                     "OGR_XLS_FIELD_TYPES=STRING"};
  // Of the user's settings for GDAL, only those stay that say where its own data lies.
  for (char** entry = environ; *entry != nullptr; ++entry) {
    const auto starts = [&](std::string_view with) { return std::string_view(*entry).substr(0, with.size()) == with; };
    const std::array<std::string_view, 3> paths{"GDAL_DATA=", "PROJ_DATA=", "PROJ_LIB="};
    const std::array<std::string_view, 12> settings{"GDAL_",  "OGR_",    "CPL_",    "PROJ_",       "VSI_", "OSM_",
                                                    "SHAPE_", "LIBKML_", "SQLITE_", "SPATIALITE_", "DXF_", "MITAB_"};
    if (std::any_of(paths.begin(), paths.end(), starts) || std::none_of(settings.begin(), settings.end(), starts)) {
      variables.emplace_back(*entry);
    }
  }
  return variables;
}

/// GDAL's message up to the sentence that advises a setting, such as SHAPE_RESTORE_SHX, which it would not be given.
std::string without_advice(const std::string& message) {
  constexpr std::string_view kCapitals = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";
  std::size_t advice = std::min(
      {message.find("config option"), message.find("onfiguration option"), message.find("environment variable")});
  for (const std::string_view prefix : {" GDAL_", " OGR_", " CPL_", " SHAPE_", " DXF_"}) {
    const std::size_t at = message.find(prefix);
    if (at != std::string::npos && message.find_first_of(kCapitals, at + prefix.size()) == at + prefix.size())
      advice = std::min(advice, at);
  }
  if (advice == std::string::npos) return message;
  const std::size_t sentence = message.rfind(". ", advice);
  return sentence == std::string::npos ? "the file is beyond what it reads by default" : message.substr(0, sentence);
}

/// Its input and its errors are files in memory, so the one pipe cannot deadlock.
class GdalProcess : public ByteSource {
 public:
  explicit GdalProcess(const GdalCall& call) : program_(call.words.front()), purpose_(call.purpose) {
    try {
      const Descriptor input = memory_file(call.input);
      child_.emplace(call.words, std::array<int, 3>{input, output_.write_end, errors_}, std::nullopt,
                     gdal_environment(call));
    } catch (const MissingProgram&) {
      throw InputError(fmt::format("{} needs GDAL's {}; install the package gdal-bin", purpose_, program_));
    }
    output_.write_end = Descriptor();
  }

  bool append_to(std::string& bytes) override {
    const std::size_t count = append_piece(output_.read_end, bytes);
    if (count < kPieceBytes) check_end();
    check_unpacked_size(total_ += count);
    return count > 0;
  }

 private:
  /// ogr2ogr may pass over a damaged part and still exit with 0, so any error that it prints counts.
  void check_end() {
    const std::optional<int> status = child_->status(true);
    std::string text(std::min<std::size_t>(::lseek(errors_, 0, SEEK_END), kMaxLineBytes), ' ');
    text.resize(std::max<ssize_t>(0, ::pread(errors_, text.data(), text.size(), 0)));
    const std::size_t error = ("\n" + text).find("\nERROR");
    if (status == 0 && error == std::string::npos) return;
    text = text.substr(error == std::string::npos ? 0 : error, 300);
    text.resize(std::min(valid_utf8_length(text), error == std::string::npos ? text.size() : text.find('\n')));
    std::replace(text.begin(), text.end(), '\n', ' ');
    throw InputError(fmt::format("GDAL's {} failed on {}: {}", program_, purpose_,
                                 text.empty() ? "no message" : without_advice(text)));
  }

  std::string program_;
  std::string purpose_;
  Descriptor errors_ = memory_file();
  Pipe output_;
  std::optional<Child> child_;
  std::uint64_t total_ = 0;
};

}  // namespace

std::unique_ptr<ByteSource> gdal_source(const GdalCall& call) {
  return std::make_unique<GdalProcess>(call);
}

std::string gdal_output(std::vector<std::string> words, std::string purpose, std::string input,
                        std::string skipped_drivers) {
  GdalProcess process({std::move(words), std::move(purpose), std::move(skipped_drivers), std::move(input)});
  std::string output;
  while (process.append_to(output)) continue;
  return output;
}

}  // namespace treeroute
