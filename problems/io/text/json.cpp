#include "io/text/json.hpp"

#include <fmt/format.h>
#include <rapidjson/error/en.h>
#include <rapidjson/reader.h>

#include <algorithm>

#include "io/bytes/limits.hpp"
#include "io/text/unicode.hpp"
#include "io/text/words.hpp"

namespace treeroute {
namespace {

/// RapidJSON's input stream, under the names that it requires. It is small, so the parser copies it into registers.
struct JsonCursor {
  using Ch = char;

  [[gnu::always_inline]] char Peek() { return *at != '\0' ? *at : *(at = refilled(at, *place)); }
  [[gnu::always_inline]] char Take() {
    const char letter = Peek();
    if (letter == '\n') ++place->line;
    if (letter != '\0') ++at;
    return letter;
  }
  // The line says where an error is, and nothing is parsed in place.
  static std::size_t Tell() { return 0; }
  static char* PutBegin() { return nullptr; }
  static void Put(char /*letter*/) {}
  static std::size_t PutEnd(char* /*start*/) { return 0; }

  struct Place {
    TextInput& input;
    /// Of the piece in hand, where a zero byte stands.
    const char* end = "";
    std::int64_t line = 1;
    /// About the bytes since the last event.
    std::size_t held = 0;
  };

  /// Kept out of line, so that the parser can inline the reading of a letter.
  [[gnu::noinline]] static const char* refilled(const char* at, Place& place) {
    if (at != place.end) return at;
    check_value_size(place.held);
    const std::string_view piece = place.input.next_piece();
    place.end = piece.data() + piece.size();
    place.held += piece.size();
    return piece.data();
  }

  Place* place;
  const char* at = place->end;
};

}  // namespace
}  // namespace treeroute

template <>
struct rapidjson::StreamTraits<treeroute::JsonCursor> {
  static constexpr int copyOptimization = 1;
};

namespace treeroute {
namespace {

/// RapidJSON's handler.
class JsonStream : public rapidjson::BaseReaderHandler<rapidjson::UTF8<>, JsonStream> {
 public:
  JsonStream(TextInput& input, JsonHandler& handler) : input_(input), handler_(handler) {}

  void parse() {
    constexpr unsigned kFlags =
        rapidjson::kParseStopWhenDoneFlag | rapidjson::kParseNumbersAsStringsFlag | rapidjson::kParseNanAndInfFlag;
    for (rapidjson::Reader reader; has_text();) {
      if (reader.Parse<kFlags>(cursor_, *this)) continue;
      input_.blame(place_.line);
      if (!has_text()) throw InputError("not valid JSON at its end; the file may be truncated");
      throw InputError(fmt::format("not valid JSON at {}: {}", shown(cursor_.at),
                                   rapidjson::GetParseError_En(reader.GetParseErrorCode())));
    }
    input_.blame(0);
  }

  bool Null() { return value(JsonKind::kNull, ""); }
  bool Bool(bool truth) { return value(JsonKind::kTruth, truth ? "true" : "false"); }
  bool RawNumber(const char* text, unsigned size, bool /*copy*/) {
    if (size > 0 && text[size - 1] >= '0' && text[size - 1] <= '9') return value(JsonKind::kNumber, {text, size});
    handler().non_finite();
    return true;
  }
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
    while (is_blank(cursor_.Peek()) && cursor_.at != place_.end) {
      if (cursor_.Take() == '\0') ++cursor_.at;
    }
    return cursor_.at != place_.end;
  }

  /// For the next event.
  JsonHandler& handler() {
    input_.blame(place_.line);
    place_.held = 0;
    return handler_;
  }

  /// The input is valid UTF-8, but an escape may stand for half of a surrogate pair.
  std::string_view valid(std::string_view text) {
    if (is_ascii(text) || valid_utf8_length(text) == text.size()) return text;
    input_.blame(place_.line);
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
  JsonCursor::Place place_{input_};
  JsonCursor cursor_{&place_};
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
