#include "io/maps/gdal/tool.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>
#include <treeroute/error.hpp>

#include <algorithm>
#include <array>
#include <csignal>
#include <filesystem>
#include <optional>
#include <system_error>
#include <utility>

#include "io/limits.hpp"
#include "io/text/unicode.hpp"

namespace treeroute {
namespace {

[[noreturn]] void fail_to_run_gdal(int error) {
  throw RunError("cannot run GDAL: " + std::generic_category().message(error));
}

class OwnedDescriptor {
 public:
  explicit OwnedDescriptor(int descriptor) : descriptor_(descriptor) {
    if (descriptor < 0) fail_to_run_gdal(errno);
  }
  OwnedDescriptor(const OwnedDescriptor&) = delete;
  OwnedDescriptor& operator=(const OwnedDescriptor&) = delete;
  ~OwnedDescriptor() { ::close(descriptor_); }

  int get() const { return descriptor_; }

 private:
  int descriptor_;
};

std::vector<std::string> gdal_environment(const GdalCall& call) {
  std::error_code ignored;
  std::vector<std::string> variables{"PROJ_NETWORK=OFF",
                                     "CPL_VSIL_CURL_ALLOWED_FILENAME=none",
                                     "GDAL_CONFIG_FILE=/dev/null",
                                     "GDAL_DRIVER_PATH=disable",
                                     "GDAL_PAM_ENABLED=NO",
                                     "GDAL_SKIP=" + call.skipped_drivers,
                                     "CPL_TMPDIR=" + std::filesystem::temp_directory_path(ignored).string(),
                                     "OGR_XLSX_HEADERS=DISABLE",
                                     "OGR_ODS_HEADERS=DISABLE",
                                     "OGR_XLS_HEADERS=DISABLE",
                                     "OGR_XLSX_FIELD_TYPES=STRING",
                                     "OGR_ODS_FIELD_TYPES=STRING",
                                     "OGR_XLS_FIELD_TYPES=STRING"};
  // Of the user's settings for GDAL, only those stay that say where its own data lies.
  for (char** entry = environ; *entry != nullptr; ++entry) {
    const auto starts = [&](std::string_view with) { return std::string_view(*entry).substr(0, with.size()) == with; };
    const std::array<std::string_view, 3> paths{"GDAL_DATA=", "PROJ_DATA=", "PROJ_LIB="};
    const std::array<std::string_view, 10> settings{"GDAL_", "OGR_",   "CPL_",    "PROJ_",   "VSI_",
                                                    "OSM_",  "SHAPE_", "LIBKML_", "SQLITE_", "SPATIALITE_"};
    if (std::any_of(paths.begin(), paths.end(), starts) || std::none_of(settings.begin(), settings.end(), starts)) {
      variables.emplace_back(*entry);
    }
  }
  return variables;
}

std::vector<char*> c_strings(const std::vector<std::string>& texts) {
  std::vector<char*> pointers(texts.size() + 1, nullptr);
  std::transform(texts.begin(), texts.end(), pointers.begin(),
                 [](const std::string& text) { return const_cast<char*>(text.c_str()); });
  return pointers;
}

/// Its input and its errors are files in memory, so the one pipe cannot deadlock.
class GdalProcess : public ByteSource {
 public:
  explicit GdalProcess(const GdalCall& call)
      : program_(call.words.front()), purpose_(call.purpose), errors_(::memfd_create("errors", MFD_CLOEXEC)) {
    const OwnedDescriptor input(::memfd_create("input", MFD_CLOEXEC));
    for (std::size_t done = 0; done < call.input.size();) {
      const ssize_t count = ::pwrite(input.get(), &call.input[done], call.input.size() - done, done);
      if (count < 0 && errno != EINTR) fail_to_run_gdal(errno);
      done += std::max<ssize_t>(count, 0);
    }
    std::array<int, 2> ends{};
    if (::pipe2(ends.data(), O_CLOEXEC) != 0) fail_to_run_gdal(errno);
    output_.emplace(ends[0]);
    const OwnedDescriptor write_end(ends[1]);
    const int error = spawn(call, {input.get(), write_end.get(), errors_.get()});
    if (error == ENOENT) {
      throw InputError(fmt::format("{} needs GDAL's {}; install the package gdal-bin", purpose_, program_));
    }
    if (error != 0) fail_to_run_gdal(error);
  }
  ~GdalProcess() override {
    if (child_ == 0) return;
    ::kill(child_, SIGKILL);
    reap();
  }

  bool append_to(std::string& bytes) override {
    const std::size_t start = bytes.size();
    bytes.resize(start + kPieceBytes);
    std::size_t count = 0;
    while (child_ != 0 && count < kPieceBytes) {
      const ssize_t got = ::read(output_->get(), &bytes[start + count], kPieceBytes - count);
      if (got < 0 && errno != EINTR) fail_to_run_gdal(errno);
      if (got > 0) count += got;
      if (got == 0) check_end();
    }
    bytes.resize(start + count);
    total_ += count;
    if (total_ > kMaxUnpackedBytes) {
      throw InputError(fmt::format("unpacks to more than the limit of {} GiB", kMaxUnpackedBytes >> 30));
    }
    return count > 0;
  }

 private:
  int spawn(const GdalCall& call, const std::array<int, 3>& streams) {
    const std::vector<std::string> variables = gdal_environment(call);
    const std::vector<char*> words = c_strings(call.words);
    const std::vector<char*> environment = c_strings(variables);
    posix_spawn_file_actions_t actions;
    ::posix_spawn_file_actions_init(&actions);
    for (int stream = 0; stream < 3; ++stream) ::posix_spawn_file_actions_adddup2(&actions, streams[stream], stream);
    const int error = ::posix_spawnp(&child_, words[0], &actions, nullptr, words.data(), environment.data());
    ::posix_spawn_file_actions_destroy(&actions);
    return error;
  }

  int reap() {
    int status = 0;
    while (::waitpid(child_, &status, 0) < 0 && errno == EINTR) continue;
    child_ = 0;
    return status;
  }

  /// ogr2ogr may pass over a damaged part and still exit with 0, so any error that it prints counts.
  void check_end() {
    const int status = reap();
    std::string text(std::min<std::size_t>(::lseek(errors_.get(), 0, SEEK_END), kMaxLineBytes), ' ');
    text.resize(std::max<ssize_t>(0, ::pread(errors_.get(), text.data(), text.size(), 0)));
    const std::size_t error = ("\n" + text).find("\nERROR");
    if (status == 0 && error == std::string::npos) return;
    text = text.substr(error == std::string::npos ? 0 : error, 300);
    text.resize(std::min(valid_utf8_length(text), error == std::string::npos ? text.size() : text.find('\n')));
    std::replace(text.begin(), text.end(), '\n', ' ');
    throw InputError(fmt::format("GDAL's {} failed on {}: {}", program_, purpose_, text.empty() ? "no message" : text));
  }

  std::string program_;
  std::string purpose_;
  OwnedDescriptor errors_;
  std::optional<OwnedDescriptor> output_;
  pid_t child_ = 0;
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
