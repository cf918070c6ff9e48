#include "io/bytes/gzip_packer.hpp"

#include <zlib.h>

#include "io/bytes/limits.hpp"

namespace treeroute {

GzipPacker::GzipPacker() : stream_(std::make_unique<z_stream>()) {
  constexpr int kGzipWindow = MAX_WBITS + 16;
  constexpr int kUsualMemory = 8;
  if (deflateInit2(stream_.get(), Z_DEFAULT_COMPRESSION, Z_DEFLATED, kGzipWindow, kUsualMemory, Z_DEFAULT_STRATEGY) !=
      Z_OK)
    throw std::bad_alloc();
}

GzipPacker::~GzipPacker() {
  deflateEnd(stream_.get());
}

std::string GzipPacker::pack(std::string& piece, bool is_last) {
  z_stream& stream = *stream_;
  std::string packed(deflateBound(&stream, piece.size()) + 64, '\0');  // With room for the mark of a flush.
  stream.next_out = reinterpret_cast<Bytef*>(packed.data());
  stream.avail_out = static_cast<uInt>(packed.size());
  const bool too_tight =
      stream.total_in > kFreeUnpackedBytes / 2 && stream.total_in > kMaxPackingRatio / 2 * stream.total_out;
  deflateParams(&stream, Z_DEFAULT_COMPRESSION, too_tight ? Z_HUFFMAN_ONLY : Z_DEFAULT_STRATEGY);
  stream.next_in = reinterpret_cast<Bytef*>(piece.data());
  stream.avail_in = static_cast<uInt>(piece.size());
  deflate(&stream, is_last ? Z_FINISH : Z_SYNC_FLUSH);
  if (stream.avail_in > 0 || stream.avail_out == 0) throw RunError("zlib failed to pack a file");
  packed.resize(packed.size() - stream.avail_out);
  return packed;
}

}  // namespace treeroute
