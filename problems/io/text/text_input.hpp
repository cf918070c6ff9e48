#pragma once

#include <treeroute/error.hpp>

#include <cstdint>
#include <string_view>

#include "io/text/decoder.hpp"

namespace treeroute {

/// A file as UTF-8 text with LF line ends, however it was packed and encoded. Only a small window is in memory.
///
/// Parsers throw plain InputErrors, and located() adds the file and the current line.
class TextInput {
 public:
  /// `name` is for messages. An empty `encoding` is detected.
  TextInput(std::string name, std::unique_ptr<ByteSource> bytes, const std::string& encoding = "");
  /// The path "-" is standard input.
  static TextInput open(const std::string& path, const std::string& encoding = "");

  const std::string& name() const { return name_; }
  /// True if bytes that are not UTF-8 were read as Windows-1252.
  bool guessed_encoding() const { return text_->guessed(); }
  std::string encoding() const { return text_->name(); }
  /// From here on no-break spaces, as in text copied from a web page, are plain ones.
  void use_plain_spaces();
  /// The start of what is still unread, cut at a line end unless that leaves little. Valid until the next read.
  std::string_view peek();
  /// The same for a table, whose first rows come whole however long they are.
  std::string_view peek_rows();
  /// True if the last peek() came to the end of the file.
  bool peeked_all() const { return exhausted_; }

  /// The next line without its end, valid until the next read. False at the end of the file.
  bool next_line(std::string_view& line) {
    const std::string_view rest(window_.data() + used_, window_.size() - used_);
    const std::size_t end = rest.find('\n');
    if (end == std::string_view::npos) return next_line_slowly(line);
    line = rest.substr(0, end);
    used_ += line.size() + 1;
    blamed_ = ++lines_read_;
    return true;
  }
  /// The next stretch of text, for a parser that finds lines itself. A zero byte follows it. Empty at the end.
  std::string_view next_piece();

  /// The line that errors name: the last one read, or 0 for none once the file has ended.
  std::int64_t line() const { return blamed_; }
  void blame(std::int64_t line) { blamed_ = line; }
  /// True once a last line with no line end has been read.
  bool ended_mid_line() const { return ended_mid_line_; }

  /// Runs a parser, and adds the place to any InputError that it throws.
  template <class Parser>
  auto located(const Parser& parser) {
    try {
      return parser();
    } catch (const InputError& error) {
      throw placed(error);
    }
  }

 private:
  bool next_line_slowly(std::string_view& line);
  bool read_more();
  InputError placed(const InputError& error) const;

  std::string name_;
  std::unique_ptr<Decoder> text_;
  std::string window_;
  std::size_t used_ = 0;
  std::int64_t lines_read_ = 0;
  std::int64_t blamed_ = 0;
  bool ended_mid_line_ = false;
  bool plain_spaces_ = false;
  bool exhausted_ = false;
};

}  // namespace treeroute
