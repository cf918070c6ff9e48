#include "io/text/text_input.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstring>
#include <utility>

#include "io/bytes/limits.hpp"
#include "io/text/unicode.hpp"

namespace treeroute {

TextInput::TextInput(std::string name, std::unique_ptr<ByteSource> bytes, const std::string& encoding)
    : name_(std::move(name)) {
  located([&] { text_ = std::make_unique<Decoder>(unpacked(std::move(bytes)), encoding); });
}

TextInput TextInput::open(const std::string& path, const std::string& encoding) {
  const std::string name = path == "-" ? "standard input" : path;
  std::unique_ptr<ByteSource> bytes;
  try {
    bytes = file_source(path);
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", name, error.what()));
  }
  return {name, std::move(bytes), encoding};
}

bool TextInput::read_more() {
  window_.erase(0, used_);
  used_ = 0;
  // A fault in packing or encoding lies ahead of the current line.
  const std::int64_t current = std::exchange(blamed_, 0);
  const std::size_t start = window_.size();
  bool more = true;
  while (more && window_.size() == start) more = text_->append_to(window_);
  if (plain_spaces_) make_spaces_plain(window_, start);
  blamed_ = current;
  exhausted_ = !more;
  return more;
}

void TextInput::use_plain_spaces() {
  plain_spaces_ = true;
  make_spaces_plain(window_, used_);
}

std::string_view TextInput::peek() {
  bool more = !exhausted_;
  while (more && window_.size() - used_ < 4 * kPieceBytes) more = read_more();
  const std::string_view rest = std::string_view(window_).substr(used_);
  const std::size_t last_end = rest.rfind('\n');
  return more && last_end != std::string_view::npos && last_end >= kPieceBytes ? rest.substr(0, last_end) : rest;
}

std::string_view TextInput::peek_rows() {
  for (std::size_t searched = kPieceBytes; window_.find('\n', used_ + searched) == std::string::npos;) {
    searched = std::max(searched, window_.size() - used_);
    if (searched > kMaxLineBytes + kPieceBytes || !read_more()) break;
  }
  return peek();
}

bool TextInput::next_line_slowly(std::string_view& line) {
  std::size_t length = window_.size() - used_;
  bool ended = false;
  while (!ended && length <= kMaxLineBytes && read_more()) {
    const std::size_t end = window_.find('\n', length);
    ended = end != std::string::npos;
    length = ended ? end : window_.size();
  }
  if (!ended && length == 0) {
    blamed_ = 0;
    return false;
  }
  blamed_ = ++lines_read_;
  check_value_size(length, "the line");
  line = std::string_view(window_).substr(used_, length);
  used_ += length + (ended ? 1 : 0);
  ended_mid_line_ = !ended;
  return true;
}

std::string_view TextInput::next_piece() {
  if (used_ == window_.size()) read_more();
  return std::string_view(window_).substr(std::exchange(used_, window_.size()));
}

InputError TextInput::placed(const InputError& error) const {
  if (blamed_ == 0) return InputError(fmt::format("{}: {}", name_, error.what()));
  const bool maybe_cut = ended_mid_line_ && blamed_ == lines_read_ && std::strstr(error.what(), "truncated") == nullptr;
  return InputError(fmt::format("{}, line {}: {}{}", name_, blamed_, error.what(),
                                maybe_cut ? " (the file ends within this line, and may be truncated)" : ""));
}

}  // namespace treeroute
