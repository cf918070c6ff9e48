#pragma once

#include <memory>
#include <string>

struct z_stream_s;

namespace treeroute {

/// Makes a gzip file piece by piece. It never packs more tightly than our readers accept.
class GzipPacker {
 public:
  GzipPacker();
  ~GzipPacker();

  /// The next bytes of the file. The last piece ends it.
  std::string pack(std::string& piece, bool is_last);

 private:
  std::unique_ptr<z_stream_s> stream_;
};

}  // namespace treeroute
