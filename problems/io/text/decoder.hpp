#pragma once

#include <iconv.h>

#include "io/bytes/byte_source.hpp"

namespace treeroute {

/// Turns bytes into valid UTF-8 with LF line ends, in pieces that end between characters.
///
/// A byte-order mark decides the encoding, then the caller, then an XML declaration. Failing all three the text is
/// UTF-8, and any byte that does not fit is taken from Windows-1252.
class Decoder {
 public:
  Decoder(std::unique_ptr<ByteSource> bytes, const std::string& encoding);
  Decoder(const Decoder&) = delete;
  Decoder& operator=(const Decoder&) = delete;
  ~Decoder();

  /// Appends the next piece, which may be empty. False at the end.
  bool append_to(std::string& text);
  /// True once a byte has been taken from Windows-1252.
  bool guessed() const { return guessed_; }
  /// The encoding's name, as far as the text has shown it.
  std::string name() const {
    return guessed_ ? "Windows-1252, as it is not UTF-8" : encoding_.empty() ? "UTF-8" : encoding_;
  }

 private:
  void convert(std::string& text, bool last);
  void repair(std::string& text, bool last);
  void unify_line_ends(std::string& text, std::size_t start);

  std::unique_ptr<ByteSource> bytes_;
  std::string pending_;
  std::string encoding_;
  iconv_t converter_ = nullptr;
  bool guessed_ = false;
  bool ended_ = false;
  bool after_return_ = false;
};

}  // namespace treeroute
