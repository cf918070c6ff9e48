#include "io/bytes/byte_source.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>
#include <zlib.h>
#include <treeroute/error.hpp>

#include <cerrno>
#include <system_error>

#include "io/bytes/limits.hpp"
#include "support/process.hpp"

namespace treeroute {
namespace {

[[noreturn]] void fail_to_read() {
  throw InputError("cannot be read: " + std::generic_category().message(errno));
}

class FileSource : public ByteSource {
 public:
  explicit FileSource(const std::string& path)
      : descriptor_(path == "-" ? ::fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
                                : ::open(path.c_str(), O_RDONLY | O_CLOEXEC)) {
    if (descriptor_ < 0) fail_to_read();
  }

  bool append_to(std::string& bytes) override {
    const std::size_t count = ended_ ? 0 : append_piece(descriptor_, bytes);
    ended_ = count < kPieceBytes;
    return count > 0;
  }

 private:
  Descriptor descriptor_;
  bool ended_ = false;
};

/// Bytes that are at hand, and then those of another source, if any.
class MemorySource : public ByteSource {
 public:
  MemorySource(std::string bytes, std::unique_ptr<ByteSource> rest)
      : bytes_(std::move(bytes)), rest_(std::move(rest)) {}

  bool append_to(std::string& bytes) override {
    if (used_ >= bytes_.size()) return rest_ && rest_->append_to(bytes);
    bytes.append(bytes_, used_, kPieceBytes);
    used_ += kPieceBytes;
    return true;
  }

 private:
  std::string bytes_;
  std::size_t used_ = 0;
  std::unique_ptr<ByteSource> rest_;
};

class GzipSource : public ByteSource {
 public:
  explicit GzipSource(std::unique_ptr<ByteSource> packed) : packed_(std::move(packed)) {
    if (inflateInit2(&stream_, MAX_WBITS + 16) != Z_OK) throw std::bad_alloc();
  }
  GzipSource(const GzipSource&) = delete;
  GzipSource& operator=(const GzipSource&) = delete;
  ~GzipSource() override { inflateEnd(&stream_); }

  bool append_to(std::string& bytes) override {
    const std::size_t start = bytes.size();
    bytes.resize(start + kPieceBytes);
    stream_.next_out = reinterpret_cast<Bytef*>(&bytes[start]);
    stream_.avail_out = kPieceBytes;
    while (stream_.avail_out > 0 && refill()) inflate_some();
    bytes.resize(bytes.size() - stream_.avail_out);
    unpacked_bytes_ += bytes.size() - start;
    check_size();
    return bytes.size() > start;
  }

 private:
  bool refill() {
    if (stream_.avail_in > 0) return true;
    piece_.clear();
    const bool more = packed_->append_to(piece_);
    if (!more && inside_member_) throw InputError("the gzip data is truncated");
    stream_.next_in = reinterpret_cast<Bytef*>(piece_.data());
    stream_.avail_in = piece_.size();
    packed_bytes_ += piece_.size();
    return more;
  }

  void inflate_some() {
    if (!inside_member_ && *stream_.next_in == 0) {  // Padding after a member.
      ++stream_.next_in;
      --stream_.avail_in;
      return;
    }
    const int status = inflate(&stream_, Z_NO_FLUSH);
    if (status == Z_MEM_ERROR) throw std::bad_alloc();
    if (status != Z_OK && status != Z_STREAM_END) {
      throw InputError(fmt::format("the gzip data is damaged ({})", stream_.msg != nullptr ? stream_.msg : "zlib"));
    }
    inside_member_ = status == Z_OK;
    if (!inside_member_) inflateReset(&stream_);
  }

  void check_size() const {
    check_unpacked_size(unpacked_bytes_);
    if (unpacked_bytes_ > kFreeUnpackedBytes && unpacked_bytes_ > kMaxPackingRatio * packed_bytes_) {
      throw InputError(fmt::format("unpacks to more than the limit of {} times its size; if it is sound, gunzip it",
                                   kMaxPackingRatio));
    }
  }

  std::unique_ptr<ByteSource> packed_;
  std::string piece_;
  z_stream stream_{};
  bool inside_member_ = true;
  std::uint64_t packed_bytes_ = 0;
  std::uint64_t unpacked_bytes_ = 0;
};

}  // namespace

std::size_t append_piece(int descriptor, std::string& bytes) {
  const std::size_t start = bytes.size();
  bytes.resize(start + kPieceBytes);
  std::size_t count = 0;
  for (ssize_t got = 1; got != 0 && count < kPieceBytes; count += std::max<ssize_t>(got, 0)) {
    got = ::read(descriptor, &bytes[start + count], kPieceBytes - count);
    if (got < 0 && errno != EINTR) fail_to_read();
  }
  bytes.resize(start + count);
  return count;
}

std::unique_ptr<ByteSource> file_source(const std::string& path) {
  return std::make_unique<FileSource>(path);
}

std::unique_ptr<ByteSource> memory_source(std::string bytes) {
  return std::make_unique<MemorySource>(std::move(bytes), nullptr);
}

std::unique_ptr<ByteSource> unpacked(std::unique_ptr<ByteSource> source) {
  std::string first;
  source->append_to(first);
  const auto starts = [&](std::string_view magic) { return first.compare(0, magic.size(), magic) == 0; };
  if (starts("PK\3\4") || starts("\xD0\xCF\x11\xE0")) {
    throw InputError("is a workbook or a zip archive; save the sheet as CSV, or unpack the archive");
  }
  if (starts("BZh91AY") || starts("\3757zXZ") || starts("\x28\xB5\x2F\xFD")) {
    throw InputError("is packed with bzip2, xz or zstd; unpack it, as only gzip is read");
  }
  const bool gzip = starts("\x1F\x8B");
  source = std::make_unique<MemorySource>(std::move(first), std::move(source));
  if (gzip) return std::make_unique<GzipSource>(std::move(source));
  return source;
}

}  // namespace treeroute
