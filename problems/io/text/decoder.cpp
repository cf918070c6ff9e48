#include "io/text/decoder.hpp"

#include <fmt/format.h>
#include <treeroute/error.hpp>

#include <array>
#include <cerrno>
#include <utility>

#include "io/text/unicode.hpp"
#include "io/text/words.hpp"

namespace treeroute {
namespace {

/// The encoding that a byte-order mark names, which is removed; or that of UTF-16 with no mark; or "".
std::string take_marked_encoding(std::string& bytes) {
  using namespace std::string_view_literals;
  constexpr std::array<std::pair<std::string_view, const char*>, 5> kMarks{{{"\xEF\xBB\xBF"sv, "UTF-8"},
                                                                            {"\xFF\xFE\0\0"sv, "UTF-32LE"},
                                                                            {"\0\0\xFE\xFF"sv, "UTF-32BE"},
                                                                            {"\xFF\xFE"sv, "UTF-16LE"},
                                                                            {"\xFE\xFF"sv, "UTF-16BE"}}};
  for (const auto& [mark, encoding] : kMarks) {
    if (bytes.compare(0, mark.size(), mark) != 0) continue;
    bytes.erase(0, mark.size());
    return encoding;
  }
  std::array<std::size_t, 2> zeros{};
  const std::size_t count = std::min<std::size_t>(bytes.size(), 1000);
  for (std::size_t i = 0; i < count; ++i) zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
  if (zeros[1] > count / 4 && zeros[0] <= count / 50) return "UTF-16LE";
  if (zeros[0] > count / 4 && zeros[1] <= count / 50) return "UTF-16BE";
  return "";
}

std::string declared_xml_encoding(std::string_view bytes) {
  bytes = trimmed(bytes);
  if (bytes.substr(0, 5) != "<?xml") return "";
  bytes = bytes.substr(0, bytes.find("?>"));
  const std::size_t quote = bytes.find_first_of("\"'", bytes.find("encoding"));
  if (quote == std::string_view::npos) return "";
  const std::string_view name = bytes.substr(quote + 1, bytes.find(bytes[quote], quote + 1) - quote - 1);
  // A declaration that could be read byte by byte is not in UTF-16, whatever it says.
  return is_keyword(name.substr(0, 3), "utf") || !is_ascii(name) ? "" : std::string(name);
}

char32_t windows_1252(unsigned char byte) {
  constexpr std::u32string_view kFrom80 = U"€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ";
  static_assert(kFrom80.size() == 32);
  if (byte < 0x80 || byte >= 0xA0) return byte;
  // The five unassigned bytes must stay distinct from each other.
  return kFrom80[byte - 0x80] == U'\uFFFD' ? byte : kFrom80[byte - 0x80];
}

}  // namespace

Decoder::Decoder(std::unique_ptr<ByteSource> bytes, const std::string& encoding) : bytes_(std::move(bytes)) {
  bytes_->append_to(pending_);
  encoding_ = take_marked_encoding(pending_);
  if (encoding_.empty()) encoding_ = encoding.empty() ? declared_xml_encoding(pending_) : encoding;
  if (encoding_.empty() || is_keyword(encoding_, "utf-8")) return;
  converter_ = iconv_open("UTF-8", encoding_.c_str());
  if (reinterpret_cast<std::intptr_t>(converter_) == -1) {
    throw InputError(fmt::format("unknown encoding {}; --encoding takes the names of 'iconv -l'", shown(encoding_)));
  }
}

Decoder::~Decoder() {
  if (converter_ != nullptr) iconv_close(converter_);
}

bool Decoder::append_to(std::string& text) {
  const bool last = !bytes_->append_to(pending_);
  if (last && std::exchange(ended_, true)) return false;
  const std::size_t start = text.size();
  if (converter_ != nullptr) {
    convert(text, last);
  } else {
    repair(text, last);
  }
  unify_line_ends(text, start);
  return true;
}

void Decoder::convert(std::string& text, bool last) {
  char* from = pending_.data();
  std::size_t left = pending_.size();
  int error = E2BIG;
  while (error == E2BIG) {
    std::size_t room = 2 * left + 16;
    text.resize(text.size() + room);
    char* to = &text[text.size() - room];
    error = iconv(converter_, &from, &left, &to, &room) == static_cast<std::size_t>(-1) ? errno : 0;
    text.resize(text.size() - room);
  }
  if (error == EINVAL && last) throw InputError(fmt::format("the file is truncated inside a {} character", encoding_));
  if (error != 0 && error != EINVAL) {
    const std::string_view before = std::string_view(text).substr(text.find_last_of("\r\n") + 1);
    throw InputError(
        fmt::format("the text after {} is not valid {}; --encoding names another", shown(before), shown(encoding_)));
  }
  pending_.erase(0, pending_.size() - left);
  if (!last) return;
  // Code pages with combining marks hold a letter back until they see what follows it.
  std::array<char, 32> held{};
  char* to = held.data();
  std::size_t room = held.size();
  iconv(converter_, nullptr, nullptr, &to, &room);
  text.append(held.data(), to);
}

void Decoder::repair(std::string& text, bool last) {
  constexpr std::size_t kLongestCharacter = 4;
  std::string_view rest = pending_;
  while (true) {
    const std::size_t valid = valid_utf8_length(rest);
    text += rest.substr(0, valid);
    rest.remove_prefix(valid);
    if (rest.empty() || (!last && rest.size() < kLongestCharacter)) break;
    append_utf8(windows_1252(rest.front()), text);
    rest.remove_prefix(1);
    guessed_ = true;
  }
  pending_.erase(0, pending_.size() - rest.size());
}

void Decoder::unify_line_ends(std::string& text, std::size_t start) {
  if (!after_return_ && text.find('\r', start) == std::string::npos) return;
  char* kept = &text[start];
  bool after_return = after_return_;
  for (const char letter : std::string_view(text).substr(start)) {
    if (letter != '\n' || !after_return) *kept++ = letter == '\r' ? '\n' : letter;
    after_return = letter == '\r';
  }
  after_return_ = after_return;
  text.resize(kept - text.data());
}

}  // namespace treeroute
