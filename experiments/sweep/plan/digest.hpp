#pragma once

#include <fmt/format.h>

#include <cstdint>
#include <string>
#include <string_view>

namespace treeroute {

/// 64-bit FNV-1a. Results files store it, so it must stay the same on every platform and in every release.
class Digest {
 public:
  void add(std::string_view bytes) {
    for (const unsigned char byte : bytes) state_ = (state_ ^ byte) * 0x100000001b3U;
  }
  /// It starts with a letter, so that no spreadsheet takes it for a number.
  std::string text() const { return fmt::format("h{:016x}", state_); }

 private:
  std::uint64_t state_ = 0xcbf29ce484222325U;
};

/// Changes when the file's content does. Throws InputError if it cannot be read.
std::string digest_of_file(const std::string& path);

}  // namespace treeroute
