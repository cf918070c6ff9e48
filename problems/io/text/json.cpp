#include "io/text/json.hpp"

#include <fmt/format.h>
#include <rapidjson/error/en.h>
#include <rapidjson/reader.h>

#include <algorithm>

#include "io/limits.hpp"
#include "io/text/unicode.hpp"
#include "io/text/words.hpp"

namespace treeroute {
namespace {

/// RapidJSON's input stream and its handler, under the names that it requires.
class JsonStream : public rapidjson::BaseReaderHandler<rapidjson::UTF8<>, JsonStream> {
 public:
  JsonStream(TextInput& input, JsonHandler& handler) : input_(input), handler_(handler) {}

  void parse() {
    constexpr unsigned kFlags = rapidjson::kParseStopWhenDoneFlag | rapidjson::kParseNumbersAsStringsFlag;
    for (rapidjson::Reader reader; has_text();) {
      if (reader.Parse<kFlags>(*this, *this)) continue;
      input_.blame(line_);
      if (!has_text()) throw InputError("not valid JSON at its end; the file may be truncated");
      throw InputError(fmt::format("not valid JSON at {}: {}", shown({at_, static_cast<std::size_t>(end_ - at_)}),
                                   rapidjson::GetParseError_En(reader.GetParseErrorCode())));
    }
    input_.blame(0);
  }

  char Peek() { return at_ != end_ || refill() ? *at_ : '\0'; }
  [[gnu::always_inline]] char Take() {
    if (at_ == end_ && !refill()) return '\0';
    line_ += *at_ == '\n' ? 1 : 0;
    return *at_++;
  }
  // The line says where an error is, and nothing is parsed in place.
  static std::size_t Tell() { return 0; }
  static char* PutBegin() { return nullptr; }
  static void Put(char /*letter*/) {}
  static std::size_t PutEnd(char* /*start*/) { return 0; }

  bool Null() { return value(JsonKind::kNull, ""); }
  bool Bool(bool truth) { return value(JsonKind::kTruth, truth ? "true" : "false"); }
  bool RawNumber(const char* text, unsigned size, bool /*copy*/) { return value(JsonKind::kNumber, {text, size}); }
  bool String(const char* text, unsigned size, bool /*copy*/) { return value(JsonKind::kString, valid({text, size})); }
  bool Key(const char* text, unsigned size, bool /*copy*/) {
    handler().key(valid({text, size}));
    return true;
  }
  bool StartObject() { return open(JsonKind::kObject); }
  bool StartArray() { return open(JsonKind::kArray); }
  bool EndObject(unsigned size) { return EndArray(size); }
  bool EndArray(unsigned /*size*/) {
    --depth_;
    handler().close();
    return true;
  }

 private:
  /// Passes the blanks and record separators between the texts of a sequence. False at the end.
  bool has_text() {
    while (is_blank(Peek()) && at_ != end_) Take();
    return at_ != end_;
  }

  /// Kept out of line, so that the parser can inline the reading of a letter.
  [[gnu::noinline]] bool refill() {
    check_value_size(held_);
    const std::string_view piece = input_.next_piece();
    at_ = piece.data();
    end_ = at_ + piece.size();
    held_ += piece.size();
    return !piece.empty();
  }

  /// For the next event.
  JsonHandler& handler() {
    input_.blame(line_);
    held_ = 0;
    return handler_;
  }

  /// The input is valid UTF-8, but an escape may stand for half of a surrogate pair.
  std::string_view valid(std::string_view text) {
    if (is_ascii(text) || valid_utf8_length(text) == text.size()) return text;
    input_.blame(line_);
    throw InputError("not valid JSON: a string holds half of a surrogate pair");
  }

  bool value(JsonKind kind, std::string_view text) {
    handler().value(kind, text);
    return true;
  }

  bool open(JsonKind kind) {
    JsonHandler& told = handler();
    if (++depth_ > kMaxDepth) throw InputError(fmt::format("nested more than {} deep", kMaxDepth));
    told.open(kind);
    return true;
  }

  TextInput& input_;
  JsonHandler& handler_;
  const char* at_ = nullptr;
  const char* end_ = nullptr;
  std::int64_t line_ = 1;
  std::size_t held_ = 0;  // About the bytes since the last event.
  int depth_ = 0;
};

}  // namespace

void parse_json(TextInput& input, JsonHandler& handler) {
  JsonStream(input, handler).parse();
}

std::string json_text(std::string_view bytes) {
  const auto plain = [](char c) { return static_cast<unsigned char>(c) >= ' ' && c != '"' && c != '\\' && c != '<'; };
  std::string quoted = "\"";
  if (is_ascii(bytes) && std::all_of(bytes.begin(), bytes.end(), plain)) {
    quoted += bytes;
  } else {
    for (const char letter : repaired_utf8(bytes)) {
      const bool coded = letter != '"' && letter != '\\';
      quoted += plain(letter) ? std::string{letter}
                : coded       ? fmt::format("\\u{:04x}", int{letter})
                              : std::string{'\\', letter};
    }
  }
  quoted += '"';
  return quoted;
}

}  // namespace treeroute
