#pragma once

#include <memory>
#include <string>

namespace treeroute {

/// A stream of bytes, read a piece at a time. Failures are InputErrors that do not name the file.
class ByteSource {
 public:
  virtual ~ByteSource() = default;
  /// Appends the next piece to `bytes`. False, with nothing appended, at the end.
  virtual bool append_to(std::string& bytes) = 0;
};

/// The size that a piece stays near, so that it is parsed while it is in the cache.
constexpr std::size_t kPieceBytes = 1 << 16;

/// Gives the size of the piece. Only the last is short, so a pipe reads exactly as a file does.
std::size_t append_piece(int descriptor, std::string& bytes);

/// The path "-" is standard input.
std::unique_ptr<ByteSource> file_source(const std::string& path);
std::unique_ptr<ByteSource> memory_source(std::string bytes);
/// Unpacks the source if it is gzip or bzip2 data, and refuses other archives by name.
std::unique_ptr<ByteSource> unpacked(std::unique_ptr<ByteSource> source);

}  // namespace treeroute
