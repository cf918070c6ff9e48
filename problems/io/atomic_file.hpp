#pragma once

#include <string>
#include <string_view>

namespace treeroute {

/// A buffered output file that appears whole or not at all. Until commit(), whatever was at the path is untouched.
/// The path "-" is standard output; that, a pipe or a device is written directly. Every failure throws RunError.
class AtomicFile {
 public:
  explicit AtomicFile(std::string path);
  AtomicFile(const AtomicFile&) = delete;
  AtomicFile& operator=(const AtomicFile&) = delete;
  ~AtomicFile();

  /// Fails now if the path cannot be written, so that a long run is not lost at its end.
  static void check_writable(const std::string& path);

  AtomicFile& operator<<(std::string_view text) {
    buffer_ += text;
    if (buffer_.size() >= kBufferSize) flush();
    return *this;
  }
  void commit();

 private:
  static constexpr std::size_t kBufferSize = 1 << 20;

  void flush();
  [[noreturn]] void fail() const;

  std::string path_;
  std::string target_;     // The path with symbolic links followed.
  std::string temporary_;  // Empty when writing directly, and after commit().
  int descriptor_ = -1;
  std::string buffer_;
};

}  // namespace treeroute
