#pragma once

#include <string>
#include <string_view>

#include "io/bytes/gzip_packer.hpp"
#include "support/process.hpp"

namespace treeroute {

/// A buffered output file that appears whole or not at all. Until commit(), whatever was at the path is untouched.
/// The path "-" is standard output; that, any other open descriptor, a pipe or a device is written directly. A file
/// that is replaced keeps its owner and mode. Every failure throws RunError.
class AtomicFile {
 public:
  explicit AtomicFile(std::string path);
  ~AtomicFile();

  /// Fails now if the path cannot be written, so that a long run is not lost at its end.
  static void check_writable(const std::string& path);
  /// The absolute path at which a new file would appear, with every link followed.
  static std::string destination(const std::string& path);
  /// Removes any temporary file, for a signal handler that is about to end the process.
  static void abandon_pending();

  /// Has the file packed with gzip if its name ends in .gz. Call it before anything is written.
  void pack_as_named();

  AtomicFile& operator<<(std::string_view text) {
    buffer_ += text;
    if (buffer_.size() >= kBufferSize) flush();
    return *this;
  }
  void commit();

 private:
  static constexpr std::size_t kBufferSize = 1 << 20;

  void open_temporary();
  void flush(bool is_last = false);
  void copy_into_target();
  [[noreturn]] void fail() const;

  std::string path_;
  std::string target_;     // The path with symbolic links followed. Empty when writing directly.
  std::string temporary_;  // Empty while the temporary file has no name.
  Descriptor descriptor_;
  bool in_place_ = false;
  bool renamed_ = false;
  std::string buffer_;
  std::unique_ptr<GzipPacker> packer_;
};

}  // namespace treeroute
