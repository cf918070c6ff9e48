#include "io/bytes/byte_source.hpp"

#include <bzlib.h>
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

/// What one step of unpacking has left of its input and of the room for its output.
struct Unpacking {
  char* input = nullptr;
  unsigned input_size = 0;
  char* output = nullptr;
  unsigned room = 0;
};

class GzipCodec {
 public:
  static constexpr const char* kName = "gzip";

  GzipCodec() {
    if (inflateInit2(&stream_, MAX_WBITS + 16) != Z_OK) throw std::bad_alloc();
  }
  GzipCodec(const GzipCodec&) = delete;
  GzipCodec& operator=(const GzipCodec&) = delete;
  ~GzipCodec() { inflateEnd(&stream_); }

  /// False at the end of the packed member.
  bool step(Unpacking& state) {
    stream_.next_in = reinterpret_cast<Bytef*>(state.input);
    stream_.avail_in = state.input_size;
    stream_.next_out = reinterpret_cast<Bytef*>(state.output);
    stream_.avail_out = state.room;
    const int status = inflate(&stream_, Z_NO_FLUSH);
    if (status == Z_MEM_ERROR) throw std::bad_alloc();
    if (status != Z_OK && status != Z_STREAM_END) {
      throw InputError(fmt::format("the gzip data is damaged ({})", stream_.msg != nullptr ? stream_.msg : "zlib"));
    }
    state = {reinterpret_cast<char*>(stream_.next_in), stream_.avail_in, reinterpret_cast<char*>(stream_.next_out),
             stream_.avail_out};
    return status == Z_OK;
  }

 private:
  z_stream stream_{};
};

class Bzip2Codec {
 public:
  static constexpr const char* kName = "bzip2";

  Bzip2Codec() {
    if (BZ2_bzDecompressInit(&stream_, 0, 0) != BZ_OK) throw std::bad_alloc();
  }
  Bzip2Codec(const Bzip2Codec&) = delete;
  Bzip2Codec& operator=(const Bzip2Codec&) = delete;
  ~Bzip2Codec() { BZ2_bzDecompressEnd(&stream_); }

  bool step(Unpacking& state) {
    stream_.next_in = state.input;
    stream_.avail_in = state.input_size;
    stream_.next_out = state.output;
    stream_.avail_out = state.room;
    const int status = BZ2_bzDecompress(&stream_);
    if (status == BZ_MEM_ERROR) throw std::bad_alloc();
    if (status != BZ_OK && status != BZ_STREAM_END) throw InputError("the bzip2 data is damaged");
    state = {stream_.next_in, stream_.avail_in, stream_.next_out, stream_.avail_out};
    return status == BZ_OK;
  }

 private:
  bz_stream stream_{};
};

/// Unpacks any number of members, one after the other.
template <class Codec>
class PackedSource : public ByteSource {
 public:
  explicit PackedSource(std::unique_ptr<ByteSource> packed) : packed_(std::move(packed)) {}

  bool append_to(std::string& bytes) override {
    const std::size_t start = bytes.size();
    bytes.resize(start + kPieceBytes);
    state_.output = &bytes[start];
    state_.room = kPieceBytes;
    while (state_.room > 0 && refill()) unpack_some();
    bytes.resize(bytes.size() - state_.room);
    unpacked_bytes_ += bytes.size() - start;
    check_packing_ratio(unpacked_bytes_, packed_bytes_);
    return bytes.size() > start;
  }

 private:
  bool refill() {
    if (state_.input_size > 0) return true;
    piece_.clear();
    const bool more = packed_->append_to(piece_);
    if (!more && member_) throw InputError(fmt::format("the {} data is truncated", Codec::kName));
    state_.input = piece_.data();
    state_.input_size = piece_.size();
    packed_bytes_ += piece_.size();
    return more;
  }

  void unpack_some() {
    if (!member_ && *state_.input == 0) {  // Padding after a member.
      ++state_.input;
      --state_.input_size;
      return;
    }
    if (!member_) member_ = std::make_unique<Codec>();
    if (!member_->step(state_)) member_.reset();
  }

  std::unique_ptr<ByteSource> packed_;
  std::string piece_;
  Unpacking state_;
  std::unique_ptr<Codec> member_;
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
    throw InputError(
        "is a workbook or a zip archive that cannot be read in this way; save the sheet as CSV, or unpack the archive");
  }
  if (starts("\3757zXZ") || starts("\x28\xB5\x2F\xFD")) {
    throw InputError("is packed with xz or zstd; unpack it, as only gzip, bzip2 and zip are read");
  }
  const bool gzip = starts("\x1F\x8B");
  const bool bzip2 = starts("BZh") && first.find("1AY&SY") == 4;
  source = std::make_unique<MemorySource>(std::move(first), std::move(source));
  if (gzip) return std::make_unique<PackedSource<GzipCodec>>(std::move(source));
  if (bzip2) return std::make_unique<PackedSource<Bzip2Codec>>(std::move(source));
  return source;
}

}  // namespace treeroute
